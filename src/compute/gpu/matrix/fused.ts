// A factorisation with few clusters. Kernel by kernel, most of its dispatches would be products of tiny matrices, which
// take less time than a dispatch does. Here a layer takes one for each link, and three more: its update, its Gram
// product, and all that follows for the small matrices (shaders/matrix/fused-*.wgsl).

import { constants } from "virtual:shaders";
import type { DescentPlan, Factorisation, FactorJob } from "../../fused-factors.js";
import type { GpuMemory, GpuReals } from "../buffers.js";
import type { Gpu } from "../gpu.js";
import { Core } from "./core.js";
import { descendFactor, normaliseRows } from "./factors.js";
import { gramSlabs, sparseProduct } from "./products.js";
import { fold, FOLD_TERMS, inPortions, productTiles } from "./tiles.js";

const { GROUP } = constants["lib/thread"];
/** The multiplications of one G B G for every link. Beyond them, one workgroup is slower than many dispatches. */
const MOST_SMALL_WORK = 2 ** 19;
/** That workgroup also sums each Gram matrix, and takes a step for each link. */
const MOST_COLUMNS = 64;
const MOST_LINKS = 10;
/** The block of a layer's sums over neighbours may be this many times as large as all factors, or have this many values. */
const MOST_WIDENING = 3;
const SMALL_BLOCK = 2 ** 22;

export function fuseFactors(gpu: Gpu, job: FactorJob<GpuMemory>): Factorisation<GpuMemory> | undefined {
  const { factors, links } = job;
  const work = links.reduce((sum, { backbone: { rows, columns } }) => sum + rows * columns * (rows + columns), 0);
  const isSmall =
    work <= MOST_SMALL_WORK && links.length <= MOST_LINKS && factors.every(({ columns }) => columns <= MOST_COLUMNS);
  const cells = factors.reduce((sum, { values }) => sum + values.length, 0);
  const fits = wideShapeOf(job).length <= Math.max(MOST_WIDENING * cells, SMALL_BLOCK);
  return isSmall && fits ? fusedFactorisation(gpu, job) : undefined;
}

/** By layer: the columns of its own factor and of all that it is linked to. One block serves each layer in turn. */
function wideShapeOf({ factors, links }: FactorJob) {
  const columns = factors.map((factor) => factor.columns);
  for (const { from, to } of links) {
    columns[from] += factors[to].columns;
    columns[to] += factors[from].columns;
  }
  return { columns, length: Math.max(...factors.map(({ rows }, layer) => rows * columns[layer])) };
}

function fusedFactorisation(gpu: Gpu, job: FactorJob<GpuMemory>): Factorisation<GpuMemory> {
  const { links, normalise, tiny, floor } = job;
  const factors = [...job.factors];
  const plan = new Core(job);
  const { layers } = plan;
  const programAfter = (layer: number, updates: boolean) =>
    plan.program(() => {
      plan.addFold(layer);
      if (updates && layer === layers.length - 1) plan.addBackbones();
      plan.addSquare((layer + 1) % layers.length);
    });
  const [atStart, inIteration] = [false, true].map((updates) => layers.map((_, layer) => programAfter(layer, updates)));
  const [core, steps] = [gpu.reals(plan.content()), gpu.ints(Uint32Array.from(plan.steps))];

  const { columns: wideColumns, length: wideLength } = wideShapeOf(job);
  const wide = gpu.reals(wideLength);
  const wideBlock = (layer: number) => ({ rows: factors[layer].rows, columns: wideColumns[layer], values: wide });
  const unused = gpu.allocate("reals", 4);

  function updateFactor(layer: number, descent?: DescentPlan): void {
    const { ends, firstBackbone, square } = layers[layer];
    const { rows, columns, values: factor } = factors[layer];
    let firstColumn = 0;
    for (const { link, side, other } of ends) {
      const product = { matrix: links[link].matrices[side], block: factors[other], into: wideBlock(layer) };
      sparseProduct(gpu, { ...product, scale: 1, keep: 0 }, firstColumn);
      firstColumn += factors[other].columns;
    }
    const next = gpu.allocate("reals", factor.length);
    const { jobs, params } = productTiles(rows, wideColumns[layer], columns);
    const places = { pitch: wideColumns[layer] / 4, backbones: firstBackbone / 4, square: square.first / 4 };
    const run = gpu.bind("matrix/fused-factor", { factor, core, wide, next }, { ...params, ...places, tiny });
    inPortions(jobs, (threads, portion) => {
      run(descent ? "onlyNumerators" : "main", threads, { ...portion, least: normalise ? tiny : floor });
    });
    if (descent) {
      const blocks = { square: { ...square, values: core }, numerator: { rows, columns, values: next } };
      descendFactor(gpu, { factor: factors[layer], ...blocks, ...descent, tiny, floor }, square.first);
      gpu.arena.release(next);
      copyToWide(layer);
      return;
    }
    gpu.arena.release(factor);
    factors[layer] = { rows, columns, values: next };
    if (!normalise) return;
    normaliseRows(gpu, factors[layer], floor);
    copyToWide(layer);
  }

  function copyToWide(layer: number): void {
    const { columns, values: factor } = factors[layer];
    const run = gpu.bind("matrix/fused-factor", { factor, core, wide, next: unused });
    run("copyToWide", factor.length / 4, { width: columns / 4, pitch: wideColumns[layer] / 4 });
  }

  function updateCore(layer: number, program: (typeof atStart)[0], terms: GpuReals, times = 1): void {
    const { rows, columns } = layers[layer].sums;
    const all = gramSlabs(gpu, { left: wideBlock(layer), right: factors[layer] }, rows);
    const slabs = fold(gpu, all, rows * columns, FOLD_TERMS);
    const params = { ...program, slabCount: slabs.length / (rows * columns), tiny, least: floor };
    const run = gpu.bind("matrix/fused-core", { steps, slabs, core, terms }, params);
    // Of its steps, only the update of the backbones gives something new when it is repeated.
    for (let left = times; left > 0; left--) run("main", GROUP, { visits: Math.max(slabs.length, core.length) });
    gpu.arena.release([all, slabs]);
  }

  // The same sums as in an iteration, so that a run that resumes goes on to the bit as it would have.
  for (const layer of layers.keys()) {
    copyToWide(layer);
    updateCore(layer, atStart[layer], unused);
  }
  return {
    iterate(descent) {
      const terms = gpu.allocate("reals", plan.termCount);
      for (const layer of layers.keys()) {
        updateFactor(layer, descent);
        if (layer < layers.length - 1) updateCore(layer, inIteration[layer], unused);
        else updateCore(layer, inIteration[layer], terms, descent?.backboneUpdates);
      }
      return Promise.resolve([terms]);
    },
    async download() {
      const found = await gpu.download({ factors, core });
      return { memberships: found.factors, backbones: plan.backbonesIn(found.core) };
    },
  };
}
