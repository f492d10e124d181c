// One run's use of a device: its arrays, its dispatches and its readbacks.

import { LimitError } from "../../errors.js";
import { Arena } from "../arena.js";
import { arraysIn, type ArrayType, mapArrays, type OnHost } from "../arrays.js";
import type { GpuUsage } from "../backend.js";
import { plainThread } from "../platform.js";
import { GpuArray, type GpuInts, type GpuReals, isGpuArray, Usage } from "./buffers.js";
import { Faults } from "./faults.js";
import { type Binding, type Params, Queue } from "./queue.js";
import { shaderNamed } from "./shaders.js";

/** Dispatches an entry point of a bound shader. */
export type Run = (entry: string, threads: number, params?: Params) => void;

const MAP_READ = 1;
/** The values that are narrowed to f32 and written at a time, so that no copy of a whole array is made. */
const UPLOAD_VALUES = 2 ** 18;

export class Gpu {
  readonly arena: Arena<GPUBuffer>;
  /** The buffers that readbacks go through. */
  private readonly staging: Arena<GPUBuffer>;
  private narrowed?: Float32Array;
  private readonly faults: Faults;
  private readonly queue: Queue;
  private readonly largestArray: number;
  private readonly opened: number;
  private waited = 0;
  private readbacks = 0;
  private bytesTransferred = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly thread = plainThread,
  ) {
    this.opened = thread.seconds();
    this.faults = new Faults(device);
    this.queue = new Queue(device, this.faults);
    this.largestArray = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    this.arena = new Arena({
      create: (bytes) => this.createBuffer(bytes, Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST),
      bytesOf: (buffer) => buffer.size,
      blocksIn: (value) => arraysIn(value, isGpuArray).map((array) => array.buffer),
      largestBlock: this.largestArray,
    });
    this.staging = new Arena({
      create: (bytes) => this.createBuffer(bytes, Usage.MAP_READ | Usage.COPY_DST),
      bytesOf: (buffer) => buffer.size,
      blocksIn: (buffers) => buffers as GPUBuffer[],
      largestBlock: this.largestArray,
    });
  }

  /** A new array: zeros, or a copy. */
  ints(content: number | Uint32Array): GpuInts {
    return this.filled("ints", content);
  }

  reals(content: number | Float64Array): GpuReals {
    return this.filled("reals", content);
  }

  /** A new array with any content, for a shader that writes all that is later read. */
  blank<Type extends ArrayType>(type: Type, length: number): GpuArray<Type> {
    if (4 * length > this.largestArray) {
      throw new LimitError(
        `this input needs an array of ${4 * length} bytes, and the GPU binds at most ${this.largestArray}; ` +
          "set `backend` to cpu",
      );
    }
    return new GpuArray(type, length, this.arena.take(4 * Math.max(length, 1)));
  }

  clear(array: GpuArray): void {
    this.queue.clear(array);
  }

  /** `arrays` and `fixed` are matched to the shader's buffers and parameters by name. */
  bind(shader: string, arrays: Record<string, GpuArray>, fixed: Params = {}): Run {
    const binding: Binding = { shader: shaderNamed(shader), arrays };
    return (entry, threads, params) => {
      this.queue.dispatch(binding, entry, threads, { ...fixed, ...params });
    };
  }

  /** Ends the current submit, after a dispatch whose threads each do much. */
  submit(): void {
    this.queue.submit();
  }

  async download<Value>(value: Value): Promise<OnHost<Value>> {
    const arrays = arraysIn(value, isGpuArray);
    const copies = arrays.map((array) => this.staging.take(array.bytes));
    try {
      this.queue.submit((encoder) => {
        arrays.forEach((array, index) => {
          encoder.copyBufferToBuffer(array.buffer, 0, copies[index], 0, array.bytes);
        });
      });
      this.readbacks++;
      for (const { bytes } of arrays) this.bytesTransferred += bytes;
      const started = this.thread.seconds();
      const mapped = Promise.all(copies.map((copy, index) => copy.mapAsync(MAP_READ, 0, arrays[index].bytes)));
      await this.thread.waitFor(this.faults.check(mapped));
      this.waited += this.thread.seconds() - started;
      let next = 0;
      return mapArrays(value, isGpuArray, ({ type, length, bytes }) => {
        const mapped = copies[next++].getMappedRange(0, bytes);
        if (type === "ints") return new Uint32Array(mapped, 0, length).slice();
        return new Float64Array(new Float32Array(mapped, 0, length));
      }) as OnHost<Value>;
    } finally {
      for (const copy of copies) if (copy.mapState === "mapped") copy.unmap();
      this.staging.release(copies);
    }
  }

  usage(): GpuUsage {
    return {
      dispatches: this.queue.dispatches,
      readbacks: this.readbacks,
      peakBytes: this.arena.bytes + this.staging.bytes + this.queue.uniforms.size,
      hostSeconds: this.thread.seconds() - this.opened - this.waited,
      submits: this.queue.submits,
      bytesMoved: this.queue.bytesMoved,
      bytesTransferred: this.bytesTransferred,
    };
  }

  close(): void {
    for (const buffer of [...this.arena.drain(), ...this.staging.drain(), this.queue.uniforms]) buffer.destroy();
  }

  private filled<Type extends ArrayType>(type: Type, content: number | Uint32Array | Float64Array): GpuArray<Type> {
    const array = this.blank(type, typeof content === "number" ? content : content.length);
    if (typeof content === "number") {
      this.queue.clear(array);
    } else {
      // A write goes ahead of what is only recorded, and that may still read this buffer's earlier content.
      this.queue.submit();
      this.bytesTransferred += 4 * content.length;
      this.faults.watch(() => {
        for (let first = 0; first < content.length; first += UPLOAD_VALUES) {
          const part = content.subarray(first, first + UPLOAD_VALUES);
          const { buffer, byteOffset } = part instanceof Uint32Array ? part : this.narrow(part);
          this.device.queue.writeBuffer(array.buffer, 4 * first, buffer, byteOffset, 4 * part.length);
        }
      });
    }
    return array;
  }

  private narrow(values: Float64Array): Float32Array {
    (this.narrowed ??= new Float32Array(UPLOAD_VALUES)).set(values);
    return this.narrowed;
  }

  private createBuffer(size: number, usage: number): GPUBuffer {
    return this.faults.watch(() => this.device.createBuffer({ size, usage }));
  }
}
