// What the next level holds. `counts` takes its segments, vertices and hyperedges, and then its pins on each side.
// With the first side, it also marks the copies that are roots, and those that are used.

// #include lane-sums
// #include mark-kinds
// #include first-pin
// #include parts

struct Params { threads: u32, side: u32, copyCount: u32, edgeCount: u32, evenSize: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> parts: array<u32>;
@group(0) @binding(3) var<storage, read> rowStart: array<u32>;
@group(0) @binding(4) var<storage, read_write> masks: array<u32>;
@group(0) @binding(5) var<storage, read_write> before: array<u32>;
@group(0) @binding(6) var<storage, read_write> counts: array<atomic<u32>>;

alias Summand = vec4u;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  var own = Summand();
  for (var at = numberOf(group) * TILE + lane; at < (numberOf(group) + 1u) * TILE; at += GROUP) {
    if (at < params.copyCount && roots[at] != NONE) {
      mark(USED_COPY, at);
      if (roots[at] == at) { mark(ROOT_COPY, at); }
      own += vec4u(u32(roots[at] == at), 1u, 0u, 0u);
    }
    if (at < params.edgeCount && parts[at] != GONE) { own += vec4u(0u, 0u, 1u, firstPinOf(at + 1u) - firstPinOf(at)); }
  }
  if (params.side == 0u) { storeMarks(group, lane); }
  let sums = sumOfLanes(lane, own);
  if (lane < 3u && params.side == 0u) { atomicAdd(&counts[lane], sums[lane]); }
  if (lane == 3u) { atomicAdd(&counts[3u + params.side], sums.w); }
}
