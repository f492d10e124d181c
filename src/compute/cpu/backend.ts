// The two backends that run on the host. Every shader has a twin: a function that gives the same result for one segment
// of a level, or one slab of a matrix's rows. `reference` runs the plain twins of reference/ in a loop. `cpu` runs the
// same kernels, with three changes for speed: threads share the segments and slabs (thread-pool.ts), the hottest twins
// are replaced by those of simd/, and `dense` gets whole rounds from fused/.

import { Arena } from "../arena.js";
import { arraysIn, type HostArray, type HostMemory, isHostArray, mapArrays, type OnHost } from "../arrays.js";
import { type Backend, F64, TRAITS } from "../backend.js";
import { scoped } from "../kernels.js";
import { fusedPerronVectors } from "./fused/perron.js";
import { fusedRounds } from "./fused/rounds.js";
import type { HostContext } from "./host-context.js";
import { type HostWork, startPass } from "./passes/passes.js";
import { levelKernels } from "./reference/dense/kernels.js";
import { matrixKernels } from "./reference/matrix/kernels.js";
import { moveKernels } from "./reference/modularity/kernels.js";
import { topicKernels } from "./reference/topics/kernels.js";
import { Heap } from "./simd/heap.js";
import { batchesOfSegments, ThreadPool, type WorkerThread } from "./thread-pool.js";
import { bindTwin, fastTwins, plainTwins, type TwinJob, type Twins } from "./twins.js";

export interface CpuResources {
  workers?: WorkerThread[];
  /** The room to reserve for the SIMD kernels. Arrays that do not fit in it get the plain ones. */
  heapBytes?: number;
}

interface Block {
  buffer: ArrayBufferLike;
  offset: number;
  bytes: number;
  /** A new block holds zeros, in pages that cost nothing until they are touched. */
  isReused?: boolean;
}

export function hostBackend(
  name: "cpu" | "reference",
  { workers = [], heapBytes = 0 }: CpuResources = {},
): Backend<HostMemory> & { hostWork: HostWork } {
  const pool = workers.length > 0 ? new ThreadPool(workers) : undefined;
  const heap = heapBytes > 0 ? Heap.open(heapBytes) : undefined;
  const blockOf = new WeakMap<HostArray, Block>();
  const arena = new Arena<Block>({
    create(bytes) {
      const offset = heap?.take(bytes);
      if (heap && offset !== undefined) return { buffer: heap.memory.buffer, offset, bytes };
      return { buffer: pool ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes), offset: 0, bytes };
    },
    bytesOf: ({ bytes }) => bytes,
    blocksIn: (value) => arraysIn(value, isHostArray).flatMap((array) => blockOf.get(array) ?? []),
    largestBlock: Infinity,
    renew: (block) => ({ ...block, isReused: true }),
  });

  function allocate<Array extends HostArray>(Type: ArrayType<Array>, content: number | Array): Array {
    const length = typeof content === "number" ? content : content.length;
    const block = arena.take(Type.BYTES_PER_ELEMENT * length);
    const array = new Type(block.buffer, block.offset, length);
    blockOf.set(array, block);
    if (typeof content !== "number") array.set(content);
    else if (block.isReused) array.fill(0);
    return array;
  }

  async function run<Name extends keyof Twins>(twin: Name, job: TwinJob<Name>, count: number, batches: () => number[]) {
    const memory = heap?.holds(job) ? heap.memory : undefined;
    if (pool) await pool.run({ name: twin, job, batches: batches(), memory });
    else bindTwin(name === "cpu" ? fastTwins(memory) : plainTwins, twin, job)(0, count);
  }

  const host: HostContext = {
    ints: (content) => allocate<Uint32Array>(Uint32Array, content),
    reals: (content) => allocate<Float64Array>(Float64Array, content),
    onSegments: (twin, job) => run(twin, job, job.level.segmentCount, () => batchesOfSegments(job.level.edgeStart)),
    onSlabs: (twin, job, count) => run(twin, job, count, () => [...Array(count + 1).keys()]),
  };
  function reserve(bytes: number): number | undefined {
    const block = arena.take(bytes);
    return block.buffer === heap?.memory.buffer ? block.offset : undefined;
  }
  const wasm = heap && { memory: heap.memory, reserve, freeBytes: () => heap.freeBytes, pool };

  return {
    name,
    fuse: wasm && ((job) => fusedRounds(wasm, job)),
    fuseSolve: wasm && ((job, yielder) => fusedPerronVectors(wasm, job, yielder)),
    adapter: null,
    precision: F64,
    traits: TRAITS[name],
    kernels: scoped<HostMemory>(
      { ...levelKernels(host), ...matrixKernels(host), ...moveKernels(host), ...topicKernels(host) },
      (work) => arena.scope(work),
    ),
    hostWork: {
      ints: host.ints,
      reals: host.reals,
      start: (pass, job, start) => startPass({ pass, job, batches: batchesOfSegments(start) }, pool),
    },
    ints: host.ints,
    reals: host.reals,
    download: <Value>(value: Value) =>
      Promise.resolve(mapArrays(value, isHostArray, (array) => array.slice()) as OnHost<Value>),
    scope: (work) => arena.scope(work),
    release(value) {
      arena.release(value);
    },
    usage: () => undefined,
    async close() {
      arena.drain();
      await pool?.stop();
    },
  };
}

interface ArrayType<Array> {
  new (buffer: ArrayBufferLike, offset: number, length: number): Array;
  BYTES_PER_ELEMENT: number;
}
