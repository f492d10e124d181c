// An exclusive prefix sum of integers, in place, by reduce-then-scan: `reduce` sums each run, the host scans those sums
// in the same way, and `main` scans each run from its offset. No thread waits for another.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> runSums: array<u32>;

const RUN = 32u;

@compute @workgroup_size(GROUP)
fn reduce(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let end = min((run + 1u) * RUN, arrayLength(&values));
  var sum = 0u;
  for (var at = run * RUN; at < end; at++) { sum += values[at]; }
  runSums[run] = sum;
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let run = indexOf(thread);
  if (run >= params.threads) { return; }
  let end = min((run + 1u) * RUN, arrayLength(&values));
  var sum = runSums[run];
  for (var at = run * RUN; at < end; at++) {
    let value = values[at];
    values[at] = sum;
    sum += value;
  }
}
