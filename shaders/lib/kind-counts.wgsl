// How many items before any given one are of a kind, for two kinds: entries in hyperedges of a part, say.
// The including shader binds `masks`, with a bit for each item, and `before`, the prefix sums of their counts. Both have
// a word for each run of items: first all those of kind 0, then those of kind 1. mark-kinds.wgsl fills them.

const RUN = 32u;

fn wordOf(kind: u32, run: u32) -> u32 {
  return kind * (arrayLength(&masks) / 2u) + run;
}

// The counts of kind 1 go on from the total of kind 0.
fn countBefore(kind: u32, item: u32) -> u32 {
  let word = wordOf(kind, item / RUN);
  return before[word] + countOneBits(masks[word] & ((1u << (item % RUN)) - 1u));
}
