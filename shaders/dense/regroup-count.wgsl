// What the next level holds. `counts` takes its segments, vertices and hyperedges, and then its pins on each side.
// `flags` says of each copy whether it is a root, and then of each whether it is used.

// #include lane-sums
// #include parts

struct Params { threads: u32, side: u32, copyCount: u32, edgeCount: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> roots: array<u32>;
@group(0) @binding(2) var<storage, read> parts: array<u32>;
@group(0) @binding(3) var<storage, read> pinStart: array<u32>;
@group(0) @binding(4) var<storage, read_write> flags: array<u32>;
@group(0) @binding(5) var<storage, read_write> counts: array<atomic<u32>>;

alias Summand = vec4u;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  var own = Summand();
  for (var at = numberOf(group) * TILE + lane; at < (numberOf(group) + 1u) * TILE; at += GROUP) {
    if (at < params.copyCount) {
      let is = vec2u(u32(roots[at] == at), u32(roots[at] != NONE));
      flags[at] = is.x;
      flags[params.copyCount + at] = is.y;
      own += vec4u(is, 0u, 0u);
    }
    if (at < params.edgeCount && parts[at] != GONE) { own += vec4u(0u, 0u, 1u, pinStart[at + 1u] - pinStart[at]); }
  }
  let sums = sumOfLanes(lane, own);
  if (lane < 3u && params.side == 0u) { atomicAdd(&counts[lane], sums[lane]); }
  if (lane == 3u) { atomicAdd(&counts[3u + params.side], sums.w); }
}
