// Where each key's run begins among sorted keys.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read_write> starts: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let key = indexOf(thread);
  if (key >= params.threads) { return; }
  var low = 0u;
  var high = arrayLength(&keys);
  while (low < high) {
    let middle = (low + high) / 2u;
    if (keys[middle] < key) { low = middle + 1u; } else { high = middle; }
  }
  starts[key] = low;
}
