// Shares out the pins of hyperedges of any size. The first threads each take a hyperedge, up to PIN_RUN pins of it.
// Where some are longer, further threads take what lies beyond, a run each.
// The including shader binds `rowStart`, and has `edgeCount` and `evenSize` in its Params.

// #include thread
// #include first-pin
// #include row-at

const PIN_RUN = 32u;

struct PinRun { edge: u32, first: u32, end: u32 }

fn edgeOfPin(pin: u32) -> u32 {
  if (params.evenSize > 0u) { return pin / params.evenSize; }
  return rowAt(pin);
}

// It may be empty.
fn pinRunOf(thread: Thread) -> PinRun {
  let index = indexOf(thread);
  if (index >= params.threads) { return PinRun(); }
  if (index < params.edgeCount) {
    return PinRun(index, firstPinOf(index), min(firstPinOf(index) + PIN_RUN, firstPinOf(index + 1u)));
  }
  let first = (index - params.edgeCount) * PIN_RUN;
  let edge = edgeOfPin(first);
  return PinRun(edge, max(first, firstPinOf(edge) + PIN_RUN), min(first + PIN_RUN, firstPinOf(edge + 1u)));
}
