// Reuses blocks of memory from round to round. A scope gives back all that it took and did not return.

/** A free block serves a request up to this many times smaller than itself. */
const SLACK = 8;
const SMALLEST_BLOCK = 1024;

export interface Allocator<Block> {
  create(bytes: number): Block;
  bytesOf(block: Block): number;
  /** The blocks behind the arrays in any nested value. */
  blocksIn(value: unknown): Block[];
  largestBlock: number;
}

export class Arena<Block> {
  private readonly free: Block[] = [];
  private readonly taken = new Set<Block>();
  /** The bytes of all blocks made so far. None is freed before the end, so this is also the peak. */
  bytes = 0;

  constructor(private readonly allocator: Allocator<Block>) {}

  /** A block of at least this size, with any content. */
  take(bytes: number): Block {
    const block = this.takeFree(bytes) ?? this.create(bytes);
    this.taken.add(block);
    return block;
  }

  async scope<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const earlier = new Set(this.taken);
    const result = await work();
    const returned = new Set(this.allocator.blocksIn(result));
    for (const block of this.taken) if (!earlier.has(block) && !returned.has(block)) this.giveBack(block);
    return result;
  }

  release(value: unknown): void {
    for (const block of this.allocator.blocksIn(value)) this.giveBack(block);
  }

  /** Forgets every block, and returns them for disposal. */
  drain(): Block[] {
    const blocks = [...this.free.splice(0), ...this.taken];
    this.taken.clear();
    return blocks;
  }

  private giveBack(block: Block): void {
    if (this.taken.delete(block)) this.free.push(block);
  }

  private takeFree(bytes: number): Block | undefined {
    let best = -1;
    let bestBytes = SLACK * Math.max(bytes, SMALLEST_BLOCK);
    this.free.forEach((block, index) => {
      const size = this.allocator.bytesOf(block);
      if (size >= bytes && size <= bestBytes) [best, bestBytes] = [index, size];
    });
    return best < 0 ? undefined : this.free.splice(best, 1)[0];
  }

  private create(bytes: number): Block {
    // Headroom, because the next round's array of this kind is often a little longer.
    const roomy = Math.ceil((bytes * 1.125 + 1) / SMALLEST_BLOCK) * SMALLEST_BLOCK;
    const size = Math.max(bytes, Math.min(roomy, this.allocator.largestBlock));
    this.bytes += size;
    return this.allocator.create(size);
  }
}
