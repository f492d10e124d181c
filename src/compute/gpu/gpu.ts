// One run's use of a device, and all that a kernel sees of WebGPU. A kernel allocates arrays, binds them to a shader by
// name, and dispatches its entry points. None of that waits: dispatches are recorded and submitted in batches
// (queue.ts), and arrays come from a pool (allocator.ts). The host waits only in `download` and `trimPool`, so those
// are where a device's errors surface (error-scopes.ts), and a kernel is fast when it calls them seldom.

import type { GpuUsage } from "../../result/summary.js";
import type { Arena, Unwanted } from "../arena.js";
import { arraysIn, type ArrayType, type HostArray, mapArrays, type OnHost } from "../arrays.js";
import { type GpuArray, type GpuInts, type GpuReals, isGpuArray, type Allocation } from "./buffers.js";
import { ErrorScopes } from "./error-scopes.js";
import { plainThread } from "./host-thread.js";
import { limitsOf } from "./limits.js";
import { programOf } from "./pipelines.js";
import { type BoundShader, type Params, Queue } from "./queue.js";
import { type ArraysOf, type Dispatch, type ParamName, type ShaderName, SHADERS } from "./shaders.js";
import { Allocator } from "./allocator.js";

const MAP_READ = 1;
/** The values that are narrowed to f32 and written at a time, so that no copy of a whole array is made. */
const UPLOAD_VALUES = 2 ** 18;
/** Less memory than this is not worth a wait for the device. */
const WORTH_A_WAIT_BYTES = 2 ** 27;

/** Arrays on their way to the host. Call one of the two, once. */
export interface Copy<Value> {
  read: (unwanted?: Unwanted) => Promise<OnHost<Value>>;
  discard: () => void;
}

export class Gpu {
  readonly arena: Arena<Allocation>;
  private uploadScratch?: ArrayBuffer;
  private readonly errors: ErrorScopes;
  private readonly allocator: Allocator;
  private readonly queue: Queue;
  private readonly opened: number;
  private waited = 0;
  private readbacks = 0;
  private bytesTransferred = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly thread = plainThread,
  ) {
    this.opened = thread.seconds();
    const limits = limitsOf(device);
    this.errors = new ErrorScopes(device);
    this.allocator = new Allocator(device, this.errors, limits);
    this.arena = this.allocator.arena;
    this.queue = new Queue(device, this.errors, this.allocator, limits);
  }

  /** Afterwards frees the arrays that the kernel made and did not return. */
  inKernel<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
    this.allocator.habits.beginKernel(name);
    return this.arena.scope(work);
  }

  /** A new array: zeros, or a copy. */
  ints(content: number | Uint32Array): GpuInts {
    return this.filled("ints", content);
  }

  reals(content: number | Float64Array): GpuReals {
    return this.filled("reals", content);
  }

  /** A new array with any content, for a shader that writes all that is later read. */
  allocate<Type extends ArrayType>(type: Type, length: number): GpuArray<Type> {
    return this.allocator.allocate(type, length);
  }

  clear(array: GpuArray): void {
    this.queue.clear(array);
  }

  /** `arrays` are the shader's buffers, by name. `fixed` are the parameters that all its dispatches share. */
  bind<Name extends ShaderName, Fixed extends ParamName = never>(
    name: Name,
    arrays: ArraysOf<Name>,
    fixed?: Record<Fixed, number>,
  ): Dispatch<Name, Fixed> {
    const bound: BoundShader = { shader: SHADERS[name], arrays, fixed: fixed ?? {}, placements: new Map() };
    return (entry, threads, ...[params]) => {
      this.queue.dispatch(bound, entry, threads, (params ?? {}) as Params);
    };
  }

  /** Ends the current submit, after a dispatch whose threads each do much. */
  submit(): void {
    this.queue.submit();
  }

  /** Before work that needs arrays of other sizes than the last did: if the free ones are large, waits and destroys them. */
  async trimPool(): Promise<void> {
    if (this.arena.freeBytes < WORTH_A_WAIT_BYTES) return;
    this.queue.submit();
    await this.wait(this.device.queue.onSubmittedWorkDone(), "all");
  }

  /** Compiles the shaders of these names side by side, without blocking the thread. Any other compiles on first use. */
  async compile(names: RegExp): Promise<void> {
    const shaders = Object.values(SHADERS).filter(({ name }) => names.test(name));
    await this.pause(
      Promise.all(this.errors.watch(() => shaders.map((each) => programOf(this.device, each).compile()))),
    );
  }

  /** As `Queue.countLater`. */
  countLater(record: () => void): (factor: number) => void {
    return this.queue.countLater(record);
  }

  /** `unwanted` says which free buffers are destroyed once the device is idle. */
  async download<Value>(value: Value, unwanted: Unwanted = "idle"): Promise<OnHost<Value>> {
    const isLarge = arraysIn(value, isGpuArray).reduce((sum, { bytes }) => sum + bytes, 0) > WORTH_A_WAIT_BYTES;
    if (isLarge) await this.trimPool();
    try {
      return await this.copyOut(value).read(unwanted);
    } finally {
      if (isLarge) this.allocator.trim("all");
    }
  }

  /** The first half of a download: submits a copy of the arrays as they are now. More work may be submitted before it is read. */
  copyOut<Value>(value: Value): Copy<Value> {
    const pieces = arraysIn(value, isGpuArray).flatMap((array) => array.pieces);
    const allocations = pieces.map((piece) => this.allocator.staging.take(piece.bytes));
    const copies = allocations.map(({ buffer }) => buffer);
    this.queue.submit((encoder) => {
      pieces.forEach((piece, index) => {
        encoder.copyBufferToBuffer(piece.buffer, 0, copies[index], 0, piece.bytes);
      });
    });
    const discard = () => {
      for (const copy of copies) if (copy.mapState === "mapped") copy.unmap();
      this.allocator.staging.release(allocations);
    };
    const read = async (unwanted: Unwanted = "idle") => {
      for (const { bytes } of pieces) this.bytesTransferred += bytes;
      try {
        await this.wait(Promise.all(copies.map((copy, at) => copy.mapAsync(MAP_READ, 0, pieces[at].bytes))), unwanted);
        return fromMapped(value, copies);
      } finally {
        discard();
      }
    };
    return { read, discard };
  }

  usage(): GpuUsage {
    return {
      dispatches: this.queue.dispatches,
      readbacks: this.readbacks,
      peakBytes: this.allocator.peakBytes,
      hostSeconds: this.thread.seconds() - this.opened - this.waited,
      submits: this.queue.submits,
      bytesMoved: this.queue.bytesMoved,
      bytesTransferred: this.bytesTransferred,
    };
  }

  close(): void {
    this.queue.close();
    this.allocator.close();
  }

  /** `outcome` settles once the device has done all that was recorded. */
  private async wait(outcome: Promise<unknown>, unwanted: Unwanted): Promise<void> {
    this.readbacks++;
    await this.pause(outcome);
    this.allocator.trim(unwanted);
  }

  private async pause(outcome: Promise<unknown>): Promise<void> {
    const started = this.thread.seconds();
    await this.thread.waitFor(this.errors.check(outcome));
    this.waited += this.thread.seconds() - started;
  }

  private filled<Type extends ArrayType>(type: Type, content: number | HostArray): GpuArray<Type> {
    const array = this.allocate(type, typeof content === "number" ? content : content.length);
    if (typeof content === "number") this.clear(array);
    else this.upload(array, content);
    return array;
  }

  private upload(array: GpuArray, content: HostArray): void {
    // A write goes ahead of what is only recorded, and that may still read this buffer's earlier content.
    this.queue.submit();
    this.bytesTransferred += 4 * content.length;
    this.errors.watch(() => {
      for (const piece of array.pieces) {
        const own = content.subarray(piece.first, piece.first + piece.length);
        for (let first = 0; first < own.length; first += UPLOAD_VALUES) {
          const part = own.subarray(first, first + UPLOAD_VALUES);
          const { buffer, byteOffset } = this.uploadable(part);
          this.device.queue.writeBuffer(piece.buffer, 4 * first, buffer, byteOffset, 4 * part.length);
        }
      }
    });
  }

  /** Reals are narrowed to f32. Dawn takes nothing from memory that threads share, so that is copied too. */
  private uploadable(values: HostArray): Uint32Array | Float32Array {
    if (values instanceof Uint32Array && values.buffer instanceof ArrayBuffer) return values;
    this.uploadScratch ??= new ArrayBuffer(4 * UPLOAD_VALUES);
    const copy = new (values instanceof Uint32Array ? Uint32Array : Float32Array)(this.uploadScratch);
    copy.set(values);
    return copy;
  }
}

/** `copies` hold the pieces of the value's arrays, in order. */
function fromMapped<Value>(value: Value, copies: GPUBuffer[]): OnHost<Value> {
  let next = 0;
  return mapArrays(value, isGpuArray, (array) => {
    const [Host, Device] = array.type === "ints" ? [Uint32Array, Uint32Array] : [Float64Array, Float32Array];
    const onHost = new Host(array.length);
    for (const piece of array.pieces) {
      onHost.set(new Device(copies[next++].getMappedRange(0, piece.bytes), 0, piece.length), piece.first);
    }
    return onHost;
  }) as OnHost<Value>;
}
