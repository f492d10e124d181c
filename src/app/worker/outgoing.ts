// The files that are being downloaded. Each is made a block at a time, as the page asks for it.

import { transfer } from "comlink";

/** Large enough to repay a message, and small enough that the views get their answers in between. */
const BLOCK_BYTES = 2 ** 20;

type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
export type Block = Uint8Array<ArrayBuffer>;

export class OutgoingFiles {
  private readonly open = new Map<number, AsyncGenerator<Block, undefined>>();
  private count = 0;

  /** Returns the file's number. */
  add(pieces: Pieces): number {
    this.open.set(++this.count, blocksOf(pieces));
    return this.count;
  }

  /** Undefined after the last. */
  async nextBlock(file: number): Promise<Block | undefined> {
    const block = (await this.open.get(file)?.next())?.value;
    return block && transfer(block, [block.buffer]);
  }

  close(file: number): void {
    this.open.delete(file);
  }
}

async function* blocksOf(pieces: Pieces): AsyncGenerator<Block, undefined> {
  let [block, filled] = [new Uint8Array(BLOCK_BYTES), 0];
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, at + BLOCK_BYTES - filled);
      block.set(part, filled);
      at += part.length;
      if ((filled += part.length) < BLOCK_BYTES) continue;
      yield block;
      [block, filled] = [new Uint8Array(BLOCK_BYTES), 0];
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
  return undefined;
}
