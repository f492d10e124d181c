// Checks every kernel on a device against its twin. The cases span many workgroups, and have hubs, long hyperedges and
// tiny segments, since each of those takes another way through the shaders.

import type { Backend } from "../compute/backend.js";
import { gpuBackend } from "../compute/gpu/backend.js";
import { Gpu } from "../compute/gpu/gpu.js";
import type { HostThread } from "../compute/gpu/host-thread.js";
import { messageOf } from "../core/errors.js";
import { below, seededRandom } from "../core/random.js";
import { hypergraphOf } from "../hypergraph/from-data.js";
import { type Differences, range } from "./differences.js";
import { compareLevelKernels, levelCase } from "./level-checks.js";
import { compareMatrixKernels } from "./matrix-checks.js";
import { compareMoveKernels } from "./move-checks.js";
import { comparePrimitives } from "./primitive-checks.js";
import { compareTopicKernels } from "./topic-checks.js";

export interface KernelCheck {
  /** Or a case that ended in an error. */
  kernel: string;
  /** The first difference from its twin, or null. */
  fault: string | null;
}

/** The relative errors allowed in f32: where logarithms or fixed point are involved, and in plain sums. */
export const ACCURACY = 2e-4;
export const SUM_ACCURACY = 1e-5;

/** Low-numbered vertices are the likeliest, which makes a dense core. */
function randomEdges(seed: number, vertices: number, edges: number, least: number, most: number): number[][] {
  const random = seededRandom(seed);
  return range(edges).map(() => {
    const members = new Set<number>();
    const size = Math.min(vertices, least + below(most - least + 1, random));
    while (members.size < size) members.add(Math.floor(vertices * random() ** 2));
    return [...members];
  });
}

const star = (triples: number) => range(triples).map((at) => [0, 2 * at + 1, 2 * at + 2]);
/** Three vertices in so many triples that their sums come in chunks. Without those, a fourth would join the best prefix. */
const giants = () => range(20_000).map((at) => [0, 1, at < 17_000 ? 2 : 3]);
const weightAt = (edge: number) => 0.6 + 0.4 * Math.sin(edge);

/** Segments of 1 to 1,500 hyperedges. */
function growing(least: number, most: number): number[][][] {
  return range(20).map((at) => randomEdges(at, 3 + 18 * at, 1 + 4 * at * at, least, most));
}

function checkLevel(backend: Backend, segments: number[][][], norms: number[], isWeighted: boolean) {
  const edges = segments
    .flat()
    .map((vertices) => (norms.length === 1 ? { vertices } : { sources: vertices, targets: vertices.slice(-2) }));
  const hypergraph = hypergraphOf(edges, isWeighted ? { weights: range(edges.length).map(weightAt) } : {});
  const sizes = segments.map(({ length }) => length);
  return compareLevelKernels(backend, levelCase(hypergraph, sizes, norms), ACCURACY);
}

function checkMoves(backend: Backend, edges: number[][], objective: "linear" | "strict") {
  const hypergraph = hypergraphOf(edges, { weights: range(edges.length).map(weightAt) });
  return compareMoveKernels(backend, { hypergraph, parts: 4, objective, tau: 1, resolution: 1 });
}

const CASES: Record<string, (backend: Backend) => Promise<Differences>> = {
  "triples with a hub": (backend) =>
    checkLevel(backend, [...growing(3, 3), star(5000), giants(), randomEdges(1, 6000, 30_000, 3, 3)], [1], false),
  "weighted hyperedges of up to 4,500 vertices": (backend) =>
    checkLevel(backend, [...growing(1, 7), [range(4500), ...randomEdges(2, 5000, 5000, 2, 5)]], [2.5], true),
  "directed hyperedges": (backend) =>
    checkLevel(backend, [...growing(1, 4), star(5000), [range(17_000), [5, 6]]], [1, 1.5], true),
  "a tall block with a hub": (backend) =>
    compareMatrixKernels(backend, { rows: 17_001, columns: 12, k: 5, hub: 20_000 }, SUM_ACCURACY),
  "a wide block": (backend) => compareMatrixKernels(backend, { rows: 301, columns: 100, k: 40, hub: 70 }, SUM_ACCURACY),
  "moves around a hub": (backend) => checkMoves(backend, star(3000), "linear"),
  "moves in long hyperedges": (backend) =>
    checkMoves(backend, [...randomEdges(3, 900, 12, 17, 300), ...randomEdges(4, 900, 1500, 1, 4)], "strict"),
  "topics with hubs": (backend) =>
    compareTopicKernels(backend, { rows: 3001, columns: 9000, topicCount: 65, hubs: [4097, 9000] }, ACCURACY),
};

export async function checkKernels(
  device: GPUDevice,
  thread?: HostThread,
  onCase?: (name: string) => void,
): Promise<KernelCheck[]> {
  const faults = new Map<string, string | null>();
  async function check(name: string, compare: () => Promise<Differences>) {
    onCase?.(name);
    try {
      for (const [kernel, differences] of Object.entries(await compare()))
        faults.set(kernel, faults.get(kernel) ?? (differences.length > 0 ? `on ${name}, ${differences[0]}` : null));
    } catch (error) {
      faults.set(name, messageOf(error).split("\n")[0]);
    }
  }
  await check("long arrays", () => {
    const gpu = new Gpu(device, thread);
    return comparePrimitives(gpu).finally(() => {
      gpu.close();
    });
  });
  for (const [name, compare] of Object.entries(CASES)) {
    await check(name, () => {
      const backend = gpuBackend(device, thread);
      return compare(backend).finally(() => backend.close());
    });
  }
  return Array.from(faults, ([kernel, fault]) => ({ kernel, fault }));
}
