// Gives back the memory of work that is over.

/** Below this, the garbage is small beside the browser itself. */
const WORTH_PINS = 1_000_000;
/** Chrome tries to allocate up to 2 ** 35 bytes, and has no room for this many. A browser that does touches no page of them. */
const TOO_MANY_BYTES = 2 ** 35 - 2 ** 20;
/** Until the caller's task has ended and the threads have gone, they still refer to the memory. */
const SETTLE_MS = 50;

/**
 * The engine does not count shared memory when it plans a collection, so the heap of a finished run would stay beside
 * all that comes next. A page cannot ask for a collection, but the engine makes one before it refuses a buffer.
 */
export async function collectGarbageOf({ pins }: { pins: { length: number } }): Promise<void> {
  if (pins.length < WORTH_PINS) return;
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  try {
    new ArrayBuffer(TOO_MANY_BYTES);
  } catch {
    // As intended.
  }
}
