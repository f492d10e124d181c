// Dispatches shaders/modularity/move-*.wgsl and score-*.wgsl.

import { constants } from "virtual:shaders";
import type { Implementation } from "../../kernels.js";
import { type Batch, LEAST_GAIN, type MoveJobs, type MoveKernels, SAMPLE, UNIT } from "../../move-kernels.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { fold } from "../matrix/tiles.js";

const { VISIT_WORDS, SLOT_WORDS } = constants["lib/move-records"];

type Jobs = MoveJobs<GpuMemory>;

export function moveKernels(gpu: Gpu): Implementation<MoveKernels<GpuMemory>> {
  return { moveNodes: (job) => moveNodes(gpu, job), scoreParts: (job) => scoreParts(gpu, job) };
}

const linkCount = ({ links }: Batch) => links.length / 4;

/** What the shaders need to know of the labels: each part's volumes, and its count in each long hyperedge. */
function tallyParts(gpu: Gpu, { level, objective, labels }: Jobs["scoreParts"]) {
  const { nodeCount, edges, pins, counts, longPins, weights } = level;
  const { curveCount, curves, exponent } = objective;
  const parts = gpu.ints(2 * nodeCount * (curveCount + 1));
  const tallies = gpu.ints(2 * Math.max(level.slotCount, 1));
  const arrays = { edges, pins, counts, longPins, weights, curves, labels, parts, tallies };
  const params = { nodeCount, curveCount, exponent: exponent === Infinity ? -1 : Math.min(exponent, 1e30) };
  const unused = { table: gpu.allocate("ints", 1), gains: gpu.allocate("reals", 1) };
  for (const { nodes, shares, nodeCount: count } of level.batches) {
    gpu.bind("modularity/move-apply", { ...arrays, ...unused, nodes, shares }, params)("weigh", count);
  }
  gpu.bind("modularity/move-tally", { ...arrays, table: tallies })("main", longPins.length / 2);
  return { arrays, params };
}

function moveNodes(gpu: Gpu, job: Jobs["moveNodes"]): GpuReals {
  const { level, awake, within, order, seed, pairs = -1 } = job;
  const tallied = tallyParts(gpu, job);
  const most = (measure: (batch: Batch) => number) => Math.max(0, ...level.batches.map(measure));
  const chains = VISIT_WORDS * most(({ nodeCount }) => nodeCount);
  const slots = chains + most(linkCount);
  const table = gpu.ints(slots + SLOT_WORDS * most(({ slotCount }) => slotCount));
  const gains = gpu.reals(level.nodeCount);
  const flags = { refining: Number(within !== undefined), keepIdle: Number(job.keepIdle) };
  const params = { ...tallied.params, ...flags, seed, pairs, chains, slots, leastGain: LEAST_GAIN * UNIT };
  const pinsRead = Math.min(SAMPLE, Math.ceil(level.pins.length / Math.max(level.weights.length, 1)));
  for (const batch of order.map((index) => level.batches[index])) {
    const { nodes, links, shares } = batch;
    const arrays = { ...tallied.arrays, nodes, links, shares, awake, table, gains, within: within ?? job.labels };
    const choose = gpu.bind("modularity/move-choose", arrays, params);
    gpu.bind("modularity/move-begin", arrays, params)("main", batch.nodeCount);
    gpu.bind("modularity/move-offer", arrays, params)("main", linkCount(batch), {
      visits: pinsRead * linkCount(batch),
    });
    choose("findTop", linkCount(batch));
    choose("main", linkCount(batch));
    gpu.bind("modularity/move-apply", arrays, params)("main", batch.nodeCount);
    gpu.bind("modularity/move-follow", { ...arrays, visits: table, table: arrays.tallies })("main", linkCount(batch));
  }
  return gains;
}

function scoreParts(gpu: Gpu, job: Jobs["scoreParts"]) {
  const { nodeCount, weights, longPins } = job.level;
  const { arrays, params } = tallyParts(gpu, job);
  const earned = gpu.reals(weights.length);
  const credit = gpu.bind("modularity/score-edges", { ...arrays, earnedBits: earned }, params);
  credit("main", weights.length);
  credit("ofLong", longPins.length / 2);
  const taxes = gpu.allocate("reals", 2 * nodeCount);
  gpu.bind("modularity/score-parts", { ...arrays, taxes }, params)("main", taxes.length);
  return { earned: fold(gpu, earned, 1), tax: fold(gpu, taxes, 1) };
}
