// How many entries of an incidence index, before any given one, lie in hyperedges of a part.
// The including shader binds `masks`, with a bit for each entry, and `before`, the prefix sums of their counts. Both have
// a word for each run of entries: first all those of INSIDE, then those of REST.

const RUN = 32u;

fn wordOf(part: u32, run: u32) -> u32 {
  return part * (arrayLength(&masks) / 2u) + run;
}

fn countBefore(part: u32, entry: u32) -> u32 {
  let word = wordOf(part, entry / RUN);
  return before[word] + countOneBits(masks[word] & ((1u << (entry % RUN)) - 1u));
}
