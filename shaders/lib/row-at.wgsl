// Finds the row that holds an entry, so that work can be shared out by entries however long the rows are.
// The including shader binds `rowStart`.

// Among the rows from `first` to before `end`.
fn rowBetween(entry: u32, first: u32, end: u32) -> u32 {
  var low = first;
  var high = end;
  while (high - low > 1u) {
    let middle = (low + high) / 2u;
    if (rowStart[middle] <= entry) { low = middle; } else { high = middle; }
  }
  return low;
}

fn rowAt(entry: u32) -> u32 {
  let rows = arrayLength(&rowStart) - 1u;
  // Right at once when all rows are equally long, as a table's hyperedges are.
  let guess = min(entry / max(rowStart[1], 1u), rows - 1u);
  if (rowStart[guess] <= entry && entry < rowStart[guess + 1u]) { return guess; }
  return rowBetween(entry, 0u, rows);
}
