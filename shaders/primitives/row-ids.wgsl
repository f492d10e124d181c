// Each entry's row: the hyperedges that are sorted by vertex to transpose an index.

// #include thread
// #include row-at

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read_write> rows: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let entry = indexOf(thread);
  if (entry >= params.threads) { return; }
  rows[entry] = rowAt(entry);
}
