// Sorts many numbers with the engine's own sort, which is several times as fast without a comparator.

/** The word of a double that holds its last digits: 0 on a little-endian machine. */
const LOW_WORD = new Uint8Array(Uint16Array.of(1).buffer)[1];

/** The places of finite numbers that are not negative, the largest first, and equal ones in their own order. */
export function fallingOrder(values: Float64Array): Uint32Array {
  const { length } = values;
  // Such doubles order as their bits do. Each gives its last digits for its place.
  const words = new Uint32Array(values.slice().buffer);
  for (let place = 0; place < length; place++) words[2 * place + LOW_WORD] = ~place;
  new BigUint64Array(words.buffer).sort().reverse();
  const order = new Uint32Array(length);
  for (let at = 0; at < length; at++) order[at] = ~words[2 * at + LOW_WORD];

  const falling = (a: number, b: number) => values[b] - values[a] || a - b;
  for (let first = 0, end = 1; first < length; first = end++) {
    let sorted = true;
    for (; end < length && words[2 * end + 1 - LOW_WORD] === words[2 * first + 1 - LOW_WORD]; end++)
      sorted &&= values[order[end]] <= values[order[end - 1]];
    if (!sorted) order.subarray(first, end).sort(falling);
  }
  return order;
}
