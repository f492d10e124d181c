// Finds where segments begin, none of which is empty. The including shader binds `segmentOf` and `segmentStart`, and has
// a thread for each item.

fn noteStart(at: u32) {
  let segment = segmentOf[at];
  if (at == 0u || segmentOf[at - 1u] != segment) { segmentStart[segment] = at; }
  if (at + 1u == params.threads) { segmentStart[segment + 1u] = params.threads; }
}
