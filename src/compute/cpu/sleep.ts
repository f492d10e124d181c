// How a thread waits for the others.

/** A page's main thread may not block: there, `Atomics.wait` throws. */
const mayBlock = !("Window" in globalThis && "document" in globalThis);

/** Sleeps while the cell holds the value, for at most so long. A page's main thread returns at once, and so polls. */
export function sleepWhile(cells: Int32Array, cell: number, value: number, milliseconds: number): void {
  if (mayBlock) Atomics.wait(cells, cell, value, milliseconds);
}
