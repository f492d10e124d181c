// The next level's incidence index, step 2: a thread moves a run of entries, under their hyperedges' new numbers.

// #include thread
// #include parts
// #include part-counts
// #include row-at

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> oldEdges: array<u32>;
@group(0) @binding(3) var<storage, read> masks: array<u32>;
@group(0) @binding(4) var<storage, read> before: array<u32>;
@group(0) @binding(5) var<storage, read> shifts: array<u32>;
@group(0) @binding(6) var<storage, read> edgeMoved: array<u32>;
@group(0) @binding(7) var<storage, read_write> edges: array<u32>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let rest = masks[wordOf(REST, run)];
  var counts = vec2u(before[wordOf(INSIDE, run)], before[wordOf(REST, run)]);
  var vertex = 0u;
  var end = 0u;
  for (var kept = masks[wordOf(INSIDE, run)] | rest; kept != 0u; kept &= kept - 1u) {
    let bit = firstTrailingBit(kept);
    let entry = run * RUN + bit;
    if (entry >= end) {
      vertex++;
      if (end == 0u || entry >= rowStart[vertex + 1u]) { vertex = rowAt(entry); }
      end = rowStart[vertex + 1u];
    }
    let part = (rest >> bit) & 1u;
    edges[shifts[2u * vertex + part] + select(counts.x, counts.y, part == REST)] = edgeMoved[oldEdges[entry]];
    counts += vec2u(1u - part, part);
  }
}
