// Turns each row's products with its nearest topics into their weights: non-negative least squares, by coordinate descent.
// #include thread
// #include portion
// #include topic-slots

struct Params { threads: u32, firstJob: u32, rows: u32, topicCount: u32, sweeps: u32, exclusivity: f32, fadesAt: f32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> start: array<u32>;
@group(0) @binding(2) var<storage, read> lengths: array<f32>;
@group(0) @binding(3) var<storage, read> cosines: array<f32>;
@group(0) @binding(4) var<storage, read_write> into: array<vec2f>;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  let row = job * GROUP + lane;
  if (job == NONE || row >= params.rows) { return; }
  var nearest: array<vec2f, SLOTS>;
  var count = 0u;
  for (var slot = 0u; slot < SLOTS; slot++) {
    nearest[slot] = into[row * SLOTS + slot];
    count += u32(nearest[slot].y > 0.0);
  }

  let penalty = params.exclusivity * params.fadesAt / (params.fadesAt + f32(start[row + 1u] - start[row]));
  var weights: array<f32, SLOTS>;
  for (var sweep = 0u; sweep < params.sweeps; sweep++) {
    for (var one = 0u; one < count; one++) {
      let own = u32(nearest[one].x) * params.topicCount;
      var rest = nearest[one].y;
      for (var two = 0u; two < count; two++) {
        if (two != one && weights[two] > 0.0) { rest -= (cosines[own + u32(nearest[two].x)] + penalty) * weights[two]; }
      }
      weights[one] = max(rest, 0.0);
    }
  }

  var kept = 0u;
  for (var slot = 0u; slot < count; slot++) {
    let weight = weights[slot] * lengths[row];
    if (weight > 0.0) {
      into[row * SLOTS + kept] = vec2f(nearest[slot].x, weight);
      kept++;
    }
  }
  for (; kept < SLOTS; kept++) { into[row * SLOTS + kept] = vec2f(); }
}
