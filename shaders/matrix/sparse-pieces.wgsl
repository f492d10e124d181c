// What sparse-product.wgsl leaves of the longest rows: a workgroup sums each further piece, and then they are added.

// #include thread
// #include gather-rows

struct Params { threads: u32, firstJob: u32, width: u32, across: u32, intoPitch: u32, intoFirst: u32, scale: f32 }

@group(0) @binding(0) var<uniform> params: Params;
// A piece's row, its first entry, its end, and for the first of a row, how many that has.
@group(0) @binding(1) var<storage, read> pieces: array<vec4u>;
@group(0) @binding(2) var<storage, read> index: array<u32>;
@group(0) @binding(3) var<storage, read> values: array<f32>;
@group(0) @binding(4) var<storage, read> block: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> into: array<vec4f>;

@compute @workgroup_size(GROUP)
fn main(group: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let job = jobOf(group);
  if (job == NONE) { return; }
  let piece = pieces[rangeOf(job)];
  let sum = sumTogether(job, lane, piece.y, piece.z);
  if (getsSum(job, lane)) { partials[rangeOf(job) * params.width + columnOf(job, lane)] = sum; }
}

@compute @workgroup_size(GROUP)
fn addUp(thread: Thread) {
  let first = indexOf(thread);
  if (first >= params.threads) { return; }
  let piece = pieces[first / params.width];
  if (piece.w == 0u) { return; }
  var sum = vec4f();
  for (var own = 0u; own < piece.w; own++) { sum += partials[first + own * params.width]; }
  let cell = piece.x * params.intoPitch + params.intoFirst + first % params.width;
  into[cell] = into[cell] + params.scale * sum;
}
