// A short measurement of the CPU and of a device, and the size of input from which it makes the device the faster.
// Both multiply the same sparse matrix by a block: scattered reads and short sums, as most of every method's work is.

import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import { uploadBlock, uploadSparse, zeroBlock } from "../compute/upload.js";
import { hash32 } from "../core/hash.js";

/** In seconds: for an entry of the matrix, and for a wait for the backend. */
export interface Speed {
  entry: number;
  wait: number;
}

const ROWS = 2 ** 16;
const ROW_ENTRIES = 8;
const COLUMNS = 4;
/** Products are doubled until they take this long, which even a browser's coarse clock can time. */
const LEAST_SECONDS = 0.01;
const MOST_PRODUCTS = 256;
/** The quickest of these counts, since other programs can only slow one down. */
const TRIES = 3;

// What a run costs, in the measured units. docs/backends.md says where these come from.
const CPU_ENTRIES_A_PIN = 300;
const GPU_ENTRIES_A_PIN = 500;
/** Of one thread's time on `cpu`: what the host still does in a run on `gpu`. */
const HOST_SHARE = 0.2;
const WAITS = 300;
const COMPILING_SECONDS = 0.5;
/** Threads share the memory's bandwidth, so n of them are taken to be n to this power times as fast as one. */
const THREAD_GAIN = 0.7;

export const INSTANT: Speed = { entry: 0, wait: 0 };

/** Infinite if the device never catches up. */
export function gpuWorthPins(cpu: Speed, gpu: Speed, threads: number): number {
  const oneThread = CPU_ENTRIES_A_PIN * cpu.entry;
  const savedByPin = oneThread / threads ** THREAD_GAIN - HOST_SHARE * oneThread - GPU_ENTRIES_A_PIN * gpu.entry;
  return savedByPin > 0 ? (COMPILING_SECONDS + WAITS * gpu.wait) / savedByPin : Infinity;
}

/** On one thread. */
export async function cpuSpeed(): Promise<Speed> {
  const backend = hostBackend("cpu", { heapBytes: 2 ** 25 });
  return speedOf(backend).finally(() => backend.close());
}

/** Throws if the backend gets the product wrong. */
export function speedOf(backend: Backend): Promise<Speed> {
  return backend.scope(async () => {
    const start = new Uint32Array(ROWS + 1).map((_, row) => row * ROW_ENTRIES);
    const index = new Uint32Array(ROWS * ROW_ENTRIES).map((_, entry) => (hash32(entry) >>> 0) % ROWS);
    const matrix = uploadSparse(backend, { start, index, values: new Float64Array(index.length).fill(1) });
    const values = new Float64Array(ROWS * COLUMNS).map((_, cell) => Math.floor(cell / COLUMNS));
    const block = uploadBlock(backend, { rows: ROWS, columns: COLUMNS, values });
    const [into, tiny] = [zeroBlock(backend, ROWS, COLUMNS), backend.ints(1)];
    const multiply = () => backend.kernels.sparseProduct({ matrix, block, into, scale: 1, keep: 0 });
    async function secondsFor(products: number): Promise<number> {
      const started = performance.now();
      for (let done = 0; done < products; done++) await multiply();
      await backend.download(tiny);
      return (performance.now() - started) / 1000;
    }
    async function quickest(products: number): Promise<number> {
      let least = Infinity;
      for (let tries = 0; tries < TRIES; tries++) least = Math.min(least, await secondsFor(products));
      return least;
    }

    // The first also compiles.
    await multiply();
    checkProduct(index, await backend.download(into.values));
    const wait = await quickest(0);
    let products = 1;
    while (products < MOST_PRODUCTS && (await secondsFor(products)) < wait + LEAST_SECONDS) products *= 2;
    return { entry: Math.max((await quickest(products)) - wait, 0) / products / index.length, wait };
  });
}

/** Each row of the block holds its own number, so the sums are whole, and exact in f32. */
function checkProduct(index: Uint32Array, product: Float64Array): void {
  for (let row = 0; row < ROWS; row++) {
    let sum = 0;
    for (let entry = row * ROW_ENTRIES; entry < (row + 1) * ROW_ENTRIES; entry++) sum += index[entry];
    if (product[row * COLUMNS + (row % COLUMNS)] !== sum) throw new Error("it got a trial product wrong");
  }
}
