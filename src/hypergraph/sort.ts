// A stable merge sort of ints by falling keys. A comparator would cost a call, and a look-up, for each comparison.

const SHORT_RUN = 16;

export class FallingSorter {
  private spareKeys = new Float64Array(0);
  private spareItems = new Uint32Array(0);

  /** It sorts ranges of both arrays in step. */
  constructor(
    private readonly keys: Float64Array,
    private readonly items: Uint32Array,
  ) {}

  sort(first: number, end: number): void {
    if (end - first <= SHORT_RUN) {
      this.insert(first, end);
      return;
    }
    const middle = (first + end) >>> 1;
    this.sort(first, middle);
    this.sort(middle, end);
    if (this.keys[middle - 1] < this.keys[middle]) this.merge(first, middle, end);
  }

  private insert(first: number, end: number): void {
    const { keys, items } = this;
    for (let next = first + 1; next < end; next++) {
      const key = keys[next];
      const item = items[next];
      let at = next;
      for (; at > first && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        items[at] = items[at - 1];
      }
      keys[at] = key;
      items[at] = item;
    }
  }

  private merge(first: number, middle: number, end: number): void {
    const count = middle - first;
    if (this.spareKeys.length < count) {
      this.spareKeys = new Float64Array(2 * count);
      this.spareItems = new Uint32Array(2 * count);
    }
    const { keys, items, spareKeys, spareItems } = this;
    for (let at = 0; at < count; at++) {
      spareKeys[at] = keys[first + at];
      spareItems[at] = items[first + at];
    }
    for (let left = 0, right = middle, to = first; left < count; to++) {
      if (right < end && keys[right] > spareKeys[left]) {
        keys[to] = keys[right];
        items[to] = items[right++];
      } else {
        keys[to] = spareKeys[left];
        items[to] = spareItems[left++];
      }
    }
  }
}
