// Compares the kernels of `topics` with their plain twins.

import type { HostMemory } from "../compute/arrays.js";
import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import type { HostSparse } from "../compute/matrix-kernels.js";
import { SLOTS, type SparseFactor, type TopicJobs } from "../compute/topic-kernels.js";
import { below, distinctBelow, seededRandom } from "../core/random.js";
import { uploadScaled } from "../methods/topics/problem.js";
import { absoluteDifference, range, startsOf } from "./differences.js";

export interface TopicCase {
  rows: number;
  columns: number;
  topicCount: number;
  /** The entries of the last rows. */
  hubs: number[];
}

interface TopicInput {
  matrix: HostSparse;
  factor: SparseFactor<HostMemory>;
  alive: Uint32Array;
}

type Penalty = Pick<TopicJobs["fitTopics"], "exclusivity" | "fadesAt">;

const PENALTIES: Penalty[] = [
  { exclusivity: 0.25, fadesAt: 4 },
  { exclusivity: 0.1, fadesAt: 2 ** 60 },
];

/** A matrix whose squares sum to 1, a factor of its columns, and the topics that are kept: all but every seventh. */
export function topicInput({ rows, columns, topicCount, hubs }: TopicCase): TopicInput {
  const random = seededRandom(rows);
  const distinct = (count: number, limit: number) => distinctBelow(limit, Math.min(count, limit), random);
  const lists = range(rows).map((row) => distinct(hubs.at(rows - 1 - row) ?? below(7, random), columns));
  const index = Uint32Array.from(lists.flat());
  const values = Float64Array.from(index, () => 0.1 + random());
  const norm = Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0));
  const slots = new Float64Array(2 * SLOTS * columns);
  for (const column of range(columns)) {
    const topics = distinct(column === 0 ? SLOTS : below(SLOTS + 1, random), topicCount);
    const pairs = topics.flatMap((topic) => [topic, (0.1 + 0.9 * random()) / Math.sqrt(columns)]);
    slots.set(pairs, 2 * SLOTS * column);
  }
  return {
    matrix: { start: startsOf(lists.map(({ length }) => length)), index, values: values.map((value) => value / norm) },
    factor: { rows: columns, topicCount, slots },
    alive: Uint32Array.from(range(topicCount), (topic) => Number(topic % 7 !== 3)),
  };
}

/** Normalises the factor, and fits the matrix's rows to it. */
export function runTopicKernels(backend: Backend, { matrix, factor, alive }: TopicInput, penalty: Penalty) {
  const [rows, { topicCount }] = [matrix.start.length - 1, factor];
  const ones = (length: number) => new Float64Array(length).fill(1);
  return backend.scope(async () => {
    const other = { ...factor, slots: backend.reals(factor.slots) };
    // Whatever the slots held before must go.
    const into = { rows, topicCount, slots: backend.reals(ones(2 * SLOTS * rows)) };
    const unitRows = uploadScaled(backend, matrix, ones(rows), ones(factor.rows), topicCount);
    const angles = await backend.kernels.normaliseTopics({ factor: other, alive: backend.ints(alive) });
    await backend.kernels.fitTopics({ matrix: unitRows, other, cosines: angles.cosines, ...penalty, into });
    return backend.download({ ...angles, other, into });
  });
}

/** A row of weights for each row of the factor. */
export function denseFactor({ rows, topicCount, slots }: SparseFactor<HostMemory>): Float64Array[] {
  return range(rows).map((row) => {
    const weights = new Float64Array(topicCount);
    for (let slot = 2 * SLOTS * row; slot < 2 * SLOTS * (row + 1); slot += 2) weights[slots[slot]] += slots[slot + 1];
    return weights;
  });
}

/** `accuracy` is relative to the largest value of a row. */
export async function compareTopicKernels(backend: Backend, shape: TopicCase, accuracy: number) {
  const input = topicInput(shape);
  const compare = (what: string, expected: Float64Array, actual: Float64Array) =>
    absoluteDifference(what, expected, actual, accuracy * expected.reduce((most, value) => Math.max(most, value), 0));
  const [normaliseTopics, fitTopics]: string[][] = [[], []];
  for (const penalty of PENALTIES) {
    const expected = await runTopicKernels(hostBackend("reference"), input, penalty);
    const actual = await runTopicKernels(backend, input, penalty);
    const compareRows = (key: "other" | "into") => {
      const rows = denseFactor(actual[key]);
      return denseFactor(expected[key])
        .flatMap((weights, row) => compare(`${key}[${row}]`, weights, rows[row]))
        .slice(0, 1);
    };
    for (const key of ["energies", "cosines"] as const)
      normaliseTopics.push(...compare(key, expected[key], actual[key]));
    normaliseTopics.push(...compareRows("other"));
    fitTopics.push(...compareRows("into"));
    if (!expected.into.slots.some((value, at) => at % 2 === 1 && value > 0))
      throw new Error("no row gets a topic, so this case checks nothing");
  }
  return { normaliseTopics, fitTopics };
}
