// Finds the row that holds an entry, so that work can be shared out by entries however long the rows are.
// The including shader binds `rowStart`.

fn rowAt(entry: u32) -> u32 {
  var low = 0u;
  var high = arrayLength(&rowStart) - 1u;
  // Right at once when all rows are equally long, as a table's hyperedges are.
  let guess = min(entry / max(rowStart[1], 1u), high - 1u);
  if (rowStart[guess] <= entry && entry < rowStart[guess + 1u]) { return guess; }
  while (high - low > 1u) {
    let middle = (low + high) / 2u;
    if (rowStart[middle] <= entry) { low = middle; } else { high = middle; }
  }
  return low;
}
