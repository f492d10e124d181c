// For each row of a sparse matrix: the topics with which its product is largest, and those products.
//
// A workgroup takes one batch: a run of short rows, or a piece of a long one. Its lanes read neighbouring entries, and
// add their terms to a counter for each row and topic in workgroup memory. Rows and topics have length 1, so no product
// exceeds 1, and the counters are in fixed point: their sums do not depend on the order of the lanes.
// #include thread
// #include portion
// #include topic-slots

struct Params { threads: u32, firstJob: u32, topicCount: u32 }

const COUNTERS = 2048u;
const BATCH_ENTRIES = 4096u;
const ONE = 2147483648.0;

@group(0) @binding(0) var<uniform> params: Params;
// A batch's first row, its number of rows, its first entry, and its hub or NONE.
@group(0) @binding(1) var<storage, read> batches: array<vec4u>;
@group(0) @binding(2) var<storage, read> start: array<u32>;
@group(0) @binding(3) var<storage, read> index: array<u32>;
@group(0) @binding(4) var<storage, read> values: array<f32>;
@group(0) @binding(5) var<storage, read> other: array<vec2f>;
@group(0) @binding(6) var<storage, read> hubs: array<u32>;
@group(0) @binding(7) var<storage, read_write> hubCounters: array<atomic<u32>>;
@group(0) @binding(8) var<storage, read_write> into: array<vec2f>;

var<workgroup> counters: array<atomic<u32>, COUNTERS>;
var<workgroup> starts: array<u32, GROUP>;
// A topic and its counter, by falling counter.
var<private> nearest: array<vec2u, SLOTS>;

// Topics come in rising order, so the lower of two equal ones stays ahead.
fn offer(topic: u32, counter: u32) {
  if (counter <= nearest[SLOTS - 1u].y) { return; }
  var place = SLOTS - 1u;
  for (; place > 0u && nearest[max(place, 1u) - 1u].y < counter; place--) { nearest[place] = nearest[place - 1u]; }
  nearest[place] = vec2u(topic, counter);
}

fn storeNearest(row: u32) {
  for (var slot = 0u; slot < SLOTS; slot++) { into[row * SLOTS + slot] = vec2f(nearest[slot]) / vec2f(1.0, ONE); }
}

// Which of the batch's rows holds an entry.
fn rowWithin(rows: u32, entry: u32) -> u32 {
  var low = 0u;
  var high = rows;
  while (high - low > 1u) {
    let middle = (low + high) / 2u;
    if (starts[middle] <= entry) { low = middle; } else { high = middle; }
  }
  return low;
}

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let batch = batches[job];
  let firstRow = batch.x;
  let rows = batch.y;
  let hub = batch.w;
  if (lane < rows) { starts[lane] = start[firstRow + lane]; }
  workgroupBarrier();

  let end = min(start[firstRow + rows], batch.z + BATCH_ENTRIES);
  for (var entry = batch.z + lane; entry < end; entry += GROUP) {
    let own = rowWithin(rows, entry) * params.topicCount;
    let value = values[entry] * ONE;
    let first = index[entry] * SLOTS;
    for (var at = first; at < first + SLOTS; at++) {
      let slot = other[at];
      if (slot.y == 0.0) { break; }
      atomicAdd(&counters[own + u32(slot.x)], u32(round(value * slot.y)));
    }
  }
  workgroupBarrier();

  if (hub != NONE) {
    for (var topic = lane; topic < params.topicCount; topic += GROUP) {
      let counter = atomicLoad(&counters[topic]);
      if (counter > 0u) { atomicAdd(&hubCounters[hub * params.topicCount + topic], counter); }
    }
  } else if (lane < rows) {
    let own = lane * params.topicCount;
    for (var topic = 0u; topic < params.topicCount; topic++) { offer(topic, atomicLoad(&counters[own + topic])); }
    storeNearest(firstRow + lane);
  }
}

@compute @workgroup_size(GROUP)
fn finishHubs(thread: Thread) {
  let hub = indexOf(thread);
  if (hub >= params.threads) { return; }
  for (var topic = 0u; topic < params.topicCount; topic++) {
    offer(topic, atomicLoad(&hubCounters[hub * params.topicCount + topic]));
  }
  storeNearest(hubs[hub]);
}
