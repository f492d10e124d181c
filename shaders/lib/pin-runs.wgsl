// Shares out the pins of hyperedges of any size. The first threads each take a hyperedge, up to PIN_RUN pins of it.
// Where some are longer, further threads take what lies beyond, a run each. The including shader binds `rowStart`.

// #include thread
// #include row-at

const PIN_RUN = 32u;

struct PinRun { edge: u32, first: u32, end: u32 }

// It may be empty.
fn pinRunOf(thread: Thread) -> PinRun {
  let index = indexOf(thread);
  let edgeCount = arrayLength(&rowStart) - 1u;
  if (index >= params.threads) { return PinRun(); }
  if (index < edgeCount) { return PinRun(index, rowStart[index], min(rowStart[index] + PIN_RUN, rowStart[index + 1u])); }
  let first = (index - edgeCount) * PIN_RUN;
  let edge = rowAt(first);
  return PinRun(edge, max(first, rowStart[edge] + PIN_RUN), min(first + PIN_RUN, rowStart[edge + 1u]));
}
