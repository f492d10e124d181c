// A pool of memory blocks, for the host or a device. Rounds need arrays of much the same sizes again and again, so a
// freed block is kept, and serves the next request that it fits best. Blocks are freed by scope, much as variables are:
// when `scope` ends, all that were taken inside it go back to the pool, except those that its result refers to.

const SLACK = 8;
const SMALLEST_BLOCK = 1024;

export interface Allocator<Block> {
  create(bytes: number): Block;
  bytesOf(block: Block): number;
  /** The blocks behind the arrays in any nested value. */
  blocksIn(value: unknown): Block[];
  largestBlock: number;
  /** A new handle for a block that is reused. Releasing an old array twice then cannot free the block under its new user. */
  renew?(block: Block): Block;
  /** A free block serves a request up to this many times smaller than itself. */
  slack?: number;
  /** The most bytes that a new block has to spare. */
  mostHeadroom?: number;
}

/** Of the free blocks: all, or those that were already free at the last trim. */
export type Unwanted = "idle" | "all";

export class Arena<Block> {
  /** In the order in which they were given back. */
  private readonly free: Block[] = [];
  /** The blocks that were already free at the last trim. */
  private idle = new Set<Block>();
  private readonly taken = new Set<Block>();

  constructor(private readonly allocator: Allocator<Block>) {}

  get freeBytes(): number {
    return this.free.reduce((sum, block) => sum + this.allocator.bytesOf(block), 0);
  }

  /** A block of at least this size, with any content. `choose` may pick it among the free ones, in place of the best fit. */
  take(bytes: number, choose?: (free: readonly Block[]) => Block | undefined): Block {
    const free = choose?.(this.free) ?? this.bestFit(bytes);
    const block = free ? this.reuse(free) : this.create(bytes);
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

  /** Forgets free blocks, and returns them for disposal. The most recently used are spared, up to `spareBytes`. */
  trim(which: Unwanted, spareBytes: number): Block[] {
    const unwanted: Block[] = [];
    let room = spareBytes;
    for (let index = this.free.length - 1; index >= 0; index--) {
      if (which === "idle" && !this.idle.has(this.free[index])) continue;
      const bytes = this.allocator.bytesOf(this.free[index]);
      if (bytes <= room) room -= bytes;
      else unwanted.push(...this.free.splice(index, 1));
    }
    this.idle = new Set(this.free);
    return unwanted;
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

  private bestFit(bytes: number): Block | undefined {
    let best: Block | undefined;
    let bestBytes = (this.allocator.slack ?? SLACK) * Math.max(bytes, SMALLEST_BLOCK);
    for (const block of this.free) {
      const size = this.allocator.bytesOf(block);
      if (size < bytes || size > bestBytes) continue;
      best = block;
      bestBytes = size;
    }
    return best;
  }

  private reuse(block: Block): Block {
    this.free.splice(this.free.indexOf(block), 1);
    this.idle.delete(block);
    return this.allocator.renew?.(block) ?? block;
  }

  private create(bytes: number): Block {
    // Headroom, because the next round's array of this kind is often a little longer.
    const headroom = Math.min(bytes / 8, this.allocator.mostHeadroom ?? Infinity);
    const roomy = Math.ceil((bytes + headroom + 1) / SMALLEST_BLOCK) * SMALLEST_BLOCK;
    const size = Math.max(bytes, Math.min(roomy, this.allocator.largestBlock));
    return this.allocator.create(size);
  }
}
