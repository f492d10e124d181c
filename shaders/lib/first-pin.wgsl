// Where a hyperedge's pins begin. The including shader binds `rowStart`, and has `evenSize` in its Params.

// Where all hyperedges have one size, as a table's do, their starts need not be read.
fn firstPinOf(edge: u32) -> u32 {
  if (params.evenSize > 0u) { return edge * params.evenSize; }
  return rowStart[edge];
}
