// Sums over rows of any length, with no thread adding more than 64 terms a tier.
//
// `sumChunk` runs once a tier: tier t holds the sums of the whole chunks of 64^t entries, counted from the start of
// their row. The order of additions thus depends on a row's content alone, and sums are trees, which keeps f32 accurate.
// The including shader binds `rowStart` and `partials`, has `tier` and `columns` in its Params, and defines
// `entry(row, index) -> f32`. Where an entry has several columns, a thread sums one of them.

// #include row-at

const FAN_BITS = 6u;
const FAN = 1u << FAN_BITS;

var<private> column: u32;

// Gives this thread a column, and returns what is left of its index. Neighbouring threads read neighbouring memory.
fn takeColumn(index: u32) -> u32 {
  column = index % params.columns;
  return index / params.columns;
}

// Each whole chunk covers exactly one multiple of its length, which numbers it.
fn chunkSlot(tier: u32, first: u32) -> u32 {
  let entries = rowStart[arrayLength(&rowStart) - 1u];
  var offset = 0u;
  for (var lower = 1u; lower < tier; lower++) { offset += (entries >> (FAN_BITS * lower)) + 1u; }
  let bits = FAN_BITS * tier;
  return offset + ((first + (1u << bits) - 1u) >> bits);
}

fn sumEntries(row: u32, first: u32, count: u32) -> f32 {
  var sum = 0.0;
  for (var index = first; index < first + count; index++) { sum += entry(row, index); }
  return sum;
}

fn sumPartials(tier: u32, first: u32, count: u32) -> f32 {
  let firstSlot = chunkSlot(tier, first);
  var sum = 0.0;
  for (var slot = firstSlot; slot < firstSlot + count; slot++) { sum += partials[slot * params.columns + column]; }
  return sum;
}

fn sumChunk(index: u32) {
  let bits = FAN_BITS * params.tier;
  let covered = takeColumn(index) << bits;
  let row = rowAt(covered);
  let first = rowStart[row] + (((covered - rowStart[row]) >> bits) << bits);
  if (first + (1u << bits) > rowStart[row + 1u]) { return; }
  let goal = chunkSlot(params.tier, first) * params.columns + column;
  if (params.tier == 1u) {
    partials[goal] = sumEntries(row, first, FAN);
  } else {
    partials[goal] = sumPartials(params.tier - 1u, first, FAN);
  }
}

// The sum of a row's first `count` entries: each base-64 digit of `count` says how many chunks its tier adds.
fn headSum(row: u32, count: u32) -> f32 {
  var first = rowStart[row] + count - count % FAN;
  var sum = sumEntries(row, first, count % FAN);
  if (count < FAN) { return sum; }
  var tier = 1u;
  for (var digits = count >> FAN_BITS; digits > 0u; digits >>= FAN_BITS) {
    first -= (digits % FAN) << (FAN_BITS * tier);
    sum += sumPartials(tier, first, digits % FAN);
    tier++;
  }
  return sum;
}

fn rowLength(row: u32) -> u32 {
  return rowStart[row + 1u] - rowStart[row];
}

fn rowSum(row: u32) -> f32 {
  return headSum(row, rowLength(row));
}
