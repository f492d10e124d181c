// Times each dispatch on a device by timestamp queries. That takes a compute pass for each, so only `doctor` asks for it.

import { Usage } from "./buffers.js";

export interface ShaderTime {
  shader: string;
  dispatches: number;
  seconds: number;
  /** Counted as `bytesMoved` is. */
  bytes: number;
}

/** The most that a query set holds, which is more than two for each dispatch of a submit. */
const QUERIES = 4096;
const QUERY_BYTES = 8;
/** GPUBufferUsage.QUERY_RESOLVE and GPUMapMode.READ. */
const QUERY_RESOLVE = 0x200;
const MAP_READ = 1;

/** While a device has one here, its queues report to it. */
export const timers = new WeakMap<GPUDevice, Timer>();

export class Timer {
  private readonly querySet: GPUQuerySet;
  private readonly resolved: GPUBuffer;
  private readonly copies: GPUBuffer[] = [];
  private readonly dispatches: { shader: string; bytes: number }[] = [];
  private used = 0;

  /** The device needs the feature `timestamp-query`. */
  constructor(private readonly device: GPUDevice) {
    this.querySet = device.createQuerySet({ type: "timestamp", count: QUERIES });
    this.resolved = device.createBuffer({ size: QUERY_BYTES * QUERIES, usage: QUERY_RESOLVE | Usage.COPY_SRC });
  }

  /** When a dispatch is recorded. */
  note(shader: string, bytes: number): void {
    this.dispatches.push({ shader, bytes });
  }

  get noted(): number {
    return this.dispatches.length;
  }

  /** Once the host has learnt how much some dispatches did. */
  scaleBytes(first: number, end: number, factor: number): void {
    for (const dispatch of this.dispatches.slice(first, end)) dispatch.bytes *= factor;
  }

  /** When it is encoded, which happens in the same order. */
  nextPass(): GPUComputePassDescriptor {
    const [beginningOfPassWriteIndex, endOfPassWriteIndex] = [this.used++, this.used++];
    return { timestampWrites: { querySet: this.querySet, beginningOfPassWriteIndex, endOfPassWriteIndex } };
  }

  /** At the end of a submit. */
  resolve(encoder: GPUCommandEncoder): void {
    if (this.used === 0) return;
    const copy = this.device.createBuffer({ size: QUERY_BYTES * this.used, usage: Usage.MAP_READ | Usage.COPY_DST });
    encoder.resolveQuerySet(this.querySet, 0, this.used, this.resolved, 0);
    encoder.copyBufferToBuffer(this.resolved, 0, copy, 0, copy.size);
    this.copies.push(copy);
    this.used = 0;
  }

  /** By shader, over all that was submitted. */
  async read(): Promise<ShaderTime[]> {
    await Promise.all(this.copies.map((copy) => copy.mapAsync(MAP_READ)));
    const stamps = this.copies.flatMap((copy) => [...new BigUint64Array(copy.getMappedRange())]);
    const times = new Map<string, ShaderTime>();
    this.dispatches.slice(0, stamps.length / 2).forEach(({ shader, bytes }, at) => {
      const time = times.get(shader) ?? { shader, dispatches: 0, seconds: 0, bytes: 0 };
      time.dispatches++;
      // A device may reset its clock between two stamps.
      time.seconds += Math.max(Number(stamps[2 * at + 1] - stamps[2 * at]), 0) / 1e9;
      time.bytes += bytes;
      times.set(shader, time);
    });
    return [...times.values()];
  }

  destroy(): void {
    for (const resource of [this.querySet, this.resolved, ...this.copies]) resource.destroy();
  }
}

/** Times the shaders that `work` runs. Nothing else may use the device meanwhile. */
export async function timeShaders(device: GPUDevice, work: () => Promise<unknown>): Promise<ShaderTime[]> {
  const timer = new Timer(device);
  timers.set(device, timer);
  try {
    await work();
    return await timer.read();
  } finally {
    timers.delete(device);
    timer.destroy();
  }
}
