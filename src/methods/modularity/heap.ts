// A priority queue of the numbers below a limit, whose keys can change.

export class Heap {
  /** The largest key is on top, and among equal keys the least item. */
  readonly keys: Float64Array;
  private readonly items: Uint32Array;
  private readonly places: Uint32Array;

  /** All items begin with the same key. */
  constructor(count: number, key: number) {
    this.keys = new Float64Array(count).fill(key);
    this.items = new Uint32Array(count).map((_, item) => item);
    this.places = this.items.slice();
  }

  get top(): number {
    return this.items[0];
  }

  set(item: number, key: number): void {
    const { items } = this;
    this.keys[item] = key;
    let place = this.places[item];
    for (let above; place > 0 && this.precedes(item, items[(above = (place - 1) >> 1)]); place = above)
      this.put(items[above], place);
    for (let below = 2 * place + 1; below < items.length; place = below, below = 2 * place + 1) {
      if (below + 1 < items.length && this.precedes(items[below + 1], items[below])) below++;
      if (!this.precedes(items[below], item)) break;
      this.put(items[below], place);
    }
    this.put(item, place);
  }

  private precedes(a: number, b: number): boolean {
    return this.keys[a] > this.keys[b] || (this.keys[a] === this.keys[b] && a < b);
  }

  private put(item: number, place: number): void {
    this.items[place] = item;
    this.places[item] = place;
  }
}
