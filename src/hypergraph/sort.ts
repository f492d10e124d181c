// A stable sort of ints by falling keys: by counting if those are whole, as degrees are, and else by merging.
// A comparator would cost a call, and a look-up, for each comparison.

const SHORT_RUN = 16;
/** Whole keys from here up share one bucket, which is then merged. */
const TOP_BUCKET = 63;

export class FallingSorter {
  private spareKeys = new Float64Array(0);
  private spareItems = new Uint32Array(0);
  private readonly buckets = new Uint32Array(TOP_BUCKET + 1);

  /** It sorts ranges of both arrays in step. */
  constructor(
    private readonly keys: Float64Array,
    private readonly items: Uint32Array,
  ) {}

  sort(first: number, end: number): void {
    const isCounted = end - first > SHORT_RUN && this.countWholeKeys(first, end);
    this.mergeSort(first, isCounted ? this.distribute(first, end) : end);
  }

  /** False if some key is not whole, or is negative. */
  private countWholeKeys(first: number, end: number): boolean {
    const { keys, buckets } = this;
    buckets.fill(0);
    for (let at = first; at < end; at++) {
      const whole = keys[at] >>> 0;
      if (whole !== keys[at]) return false;
      buckets[Math.min(whole, TOP_BUCKET)]++;
    }
    return true;
  }

  /** Returns where the top bucket ends. */
  private distribute(first: number, end: number): number {
    this.copyToSpare(first, end);
    const { keys, items, spareKeys, spareItems, buckets } = this;
    for (let bucket = TOP_BUCKET, next = first; bucket >= 0; bucket--) {
      next += buckets[bucket];
      buckets[bucket] = next - buckets[bucket];
    }
    for (let at = 0; at < end - first; at++) {
      const to = buckets[Math.min(spareKeys[at] >>> 0, TOP_BUCKET)]++;
      keys[to] = spareKeys[at];
      items[to] = spareItems[at];
    }
    return buckets[TOP_BUCKET];
  }

  private mergeSort(first: number, end: number): void {
    if (end - first <= SHORT_RUN) {
      this.insert(first, end);
      return;
    }
    const middle = (first + end) >>> 1;
    this.mergeSort(first, middle);
    this.mergeSort(middle, end);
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

  private copyToSpare(first: number, end: number): void {
    const count = end - first;
    if (this.spareKeys.length < count) {
      this.spareKeys = new Float64Array(2 * count);
      this.spareItems = new Uint32Array(2 * count);
    }
    const { keys, items, spareKeys, spareItems } = this;
    for (let at = 0; at < count; at++) {
      spareKeys[at] = keys[first + at];
      spareItems[at] = items[first + at];
    }
  }

  private merge(first: number, middle: number, end: number): void {
    this.copyToSpare(first, middle);
    const { keys, items, spareKeys, spareItems } = this;
    const count = middle - first;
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
