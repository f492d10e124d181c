// The upper half of a sparse factor's Gram matrix. No cell exceeds 1, and each is a counter of two words in fixed point,
// so the order of the additions makes no difference. Workgroups take turns among several copies, so no counter is hot.
// #include thread
// #include portion
// #include topic-slots

struct Params { threads: u32, firstJob: u32, rows: u32, topicCount: u32, copies: u32 }

// The high word counts units of 2^-24, and the low word parts of 2^-32 of such a unit.
const HIGH_ONE = 16777216.0;
const WORD = 4294967296.0;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> slots: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> counters: array<atomic<u32>>;

fn addTo(cell: u32, term: f32) {
  let units = term * HIGH_ONE;
  let low = u32(fract(units) * WORD);
  let before = atomicAdd(&counters[2u * cell], low);
  let high = u32(units) + u32(before + low < before);
  if (high > 0u) { atomicAdd(&counters[2u * cell + 1u], high); }
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  let row = job * GROUP + lane;
  if (job == NONE || row >= params.rows) { return; }
  let first = row * SLOTS;
  let copy = job % params.copies;
  for (var one = first; one < first + SLOTS; one++) {
    let a = slots[one];
    if (a.y == 0.0) { break; }
    for (var two = first; two <= one; two++) {
      let b = slots[two];
      addTo((copy * params.topicCount + u32(min(a.x, b.x))) * params.topicCount + u32(max(a.x, b.x)), a.y * b.y);
    }
  }
}
