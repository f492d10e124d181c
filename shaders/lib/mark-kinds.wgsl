// Fills the words of kind-counts.wgsl, with a workgroup for each TILE of the items. The host then sums the counts.

// #include workgroup
// #include kind-counts

const TILE_RUNS = TILE / RUN;

var<workgroup> marks: array<atomic<u32>, 2u * TILE_RUNS>;

fn mark(kind: u32, item: u32) {
  atomicOr(&marks[kind * TILE_RUNS + item % TILE / RUN], 1u << (item % RUN));
}

// All lanes must call.
fn storeMarks(group: Workgroup, lane: u32) {
  workgroupBarrier();
  let run = numberOf(group) * TILE_RUNS + lane % TILE_RUNS;
  if (lane < 2u * TILE_RUNS && run < arrayLength(&masks) / 2u) {
    let mask = atomicLoad(&marks[lane]);
    masks[wordOf(lane / TILE_RUNS, run)] = mask;
    before[wordOf(lane / TILE_RUNS, run)] = countOneBits(mask);
  }
}
