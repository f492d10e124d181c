// The iterations, on a backend. They begin with the multiplicative updates. `'` is the transpose, and G_i = C_i' C_i.
//
//   C_i  = C_i .* sum_j (A_ij C_j B_ij') ./ (C_i sum_j B_ij G_j B_ij')
//   B_ij = B_ij .* (C_i' A_ij C_j) ./ (G_i B_ij G_j)
//
// Those crawl near the end, so under the free rule the factors go on by coordinate descent (Cichocki and Phan's HALS),
// on the same two sums. Each of its steps overshoots, which extrapolates and yet cannot raise the cost.
//
// Each link has a long side and a short one. Its dense products are all taken on the short side, and one product
// A' C_long serves both that side's update and the backbone's.

import type { Reals } from "../../compute/arrays.js";
import type { Backend } from "../../compute/backend.js";
import type { DescentPlan, Factorisation, FactorJob } from "../../compute/fused-factors.js";
import type { Block, Guards, Sparse } from "../../compute/matrix-kernels.js";
import { uploadBlock, zeroBlock } from "../../compute/upload.js";
import { LimitError } from "../../core/errors.js";
import type { FuzzySettings } from "./options.js";
import { type Factors, inOwnOrder, type Problem, type Start, transpose } from "./problem.js";

/** Iterations between two readbacks, and those in a row that must be calm to end a run. */
const BURST = 10;
const FLOOR = 1e-16;
/** Descent straight from a rough start would empty many clusters. */
const MULTIPLICATIVE_ITERATIONS = 10;
const DESCENT: DescentPlan = { sweeps: 1, stride: 1.4, backboneUpdates: 10 };

export interface CostHistory {
  /** After each iteration, over the squared norm of the input. */
  costs: number[];
  converged: boolean;
}

interface Course extends Pick<FuzzySettings, "rule" | "tolerance" | "maxIterations"> {
  /** False keeps the free rule to the multiplicative updates. */
  mayDescend?: boolean;
}

interface State {
  backend: Backend;
  guards: Guards;
  layers: { factor: Block; gram: Block }[];
  links: LinkState[];
}

interface LinkState {
  long: number;
  short: number;
  /** With the rows of the long side, and with those of the short one. */
  matrix: Sparse;
  back: Sparse;
  /** B with the clusters of the long side as its rows, and its transpose. */
  backbone: Block;
  transposed: Block;
  /** A' C_long. */
  gathered: Block;
}

export function factorise(
  problem: Problem,
  start: Start & Partial<CostHistory>,
  { rule, tolerance, maxIterations, mayDescend = true }: Course,
  onBurst?: (iterations: number, soFar: () => Promise<Factors & CostHistory>) => Promise<void>,
): Promise<Factors & CostHistory> {
  const { solver, graph, matrices } = problem;
  const { backend, yielder } = solver;
  return backend.scope(async () => {
    const job: FactorJob = {
      factors: start.memberships,
      links: graph.links.map(({ from, to }, at) => ({
        from,
        to,
        matrices: matrices[at],
        backbone: start.backbones[at],
      })),
      normalise: rule === "printed",
      tiny: backend.precision.epsilon > 1e-10 ? 1e-30 : 1e-300,
      floor: FLOOR,
    };
    const factorisation = await factorisationOf(backend, job);
    const costs = [...(start.costs ?? [])];
    let converged = start.converged ?? false;
    const soFar = async () => {
      const factors = await factorisation.download();
      factors.memberships.forEach((block, layer) => inOwnOrder(problem, layer, block));
      return { counts: start.counts, ...factors, costs: [...costs], converged };
    };
    while (!converged && costs.length < maxIterations) {
      const terms: Reals[][] = [];
      while (terms.length < Math.min(BURST, maxIterations - costs.length)) {
        const descends = rule === "free" && mayDescend && costs.length + terms.length >= MULTIPLICATIVE_ITERATIONS;
        terms.push(await factorisation.iterate(descends ? DESCENT : undefined));
        await yielder.yieldIfDue();
      }
      for (const byLink of await backend.download(terms)) {
        const sum = byLink.reduce((total, rows) => rows.reduce((a, b) => a + b, total), 0);
        if (!Number.isFinite(sum))
          throw new LimitError("the factors overflowed; ask for fewer clusters, or set `backend` to cpu");
        costs.push(Math.max(1 + sum / graph.squaredNorm, 0));
      }
      backend.release(terms);
      const last = costs.slice(-BURST - 1);
      converged =
        last.length > BURST && last.slice(1).every((cost, before) => Math.abs(cost - last[before]) < tolerance);
      await onBurst?.(costs.length, soFar);
    }
    return soFar();
  });
}

/** Its arrays belong to the caller's scope. */
export async function factorisationOf(backend: Backend, job: FactorJob): Promise<Factorisation> {
  const fused = backend.fuseFactors?.(job);
  if (fused) return fused;
  const state = await stateOf(backend, job);
  return {
    iterate: (descent) => iterate(state, job.normalise, descent),
    download: () =>
      backend.download({
        memberships: state.layers.map(({ factor }) => factor),
        backbones: state.links.map((link, at) => (link.long === job.links[at].from ? link.backbone : link.transposed)),
      }),
  };
}

async function stateOf(backend: Backend, job: FactorJob): Promise<State> {
  const upload = (block: Factors["backbones"][0]) => uploadBlock(backend, block);
  const layers: State["layers"] = [];
  for (const factor of job.factors) {
    layers.push({ factor, gram: await backend.kernels.gram({ left: factor, right: factor }) });
  }
  // Each update makes a factor anew. A free block of that size must not go to a smaller array that would keep it.
  const largest = backend.reals(Math.max(...layers.map(({ factor }) => factor.values.length)));
  const links = job.links.map(({ from, to, matrices, backbone: given }): LinkState => {
    const turn = <Each>(pair: Each[]) => (layers[from].factor.rows < layers[to].factor.rows ? pair.toReversed() : pair);
    const [long, short] = turn([from, to]);
    const [matrix, back] = turn(matrices);
    const [backbone, transposed] = turn([given, transpose(given)]).map(upload);
    const gathered = zeroBlock(backend, layers[short].factor.rows, layers[long].factor.columns);
    return { long, short, matrix, back, backbone, transposed, gathered };
  });
  backend.release(largest);
  const state = { backend, guards: { tiny: job.tiny, floor: job.floor }, layers, links };
  for (const link of links) await gather(state, link);
  return state;
}

/** Returns each link's terms of the cost. */
async function iterate(state: State, normalise: boolean, descent?: DescentPlan): Promise<Reals[]> {
  const { backend, layers, links } = state;
  for (const [layer, earlier] of layers.entries()) {
    layers[layer] = await backend.scope(() => updateLayer(state, layer, normalise, descent));
    backend.release(descent ? earlier.gram : earlier);
    for (const link of links) if (link.long === layer) await gather(state, link);
  }
  const terms = [];
  for (const link of links) terms.push(await backend.scope(() => updateBackbone(state, link, descent)));
  return terms;
}

function gather({ backend, layers }: State, { long, back, gathered }: LinkState): Promise<void> {
  return backend.kernels.sparseProduct({ matrix: back, block: layers[long].factor, into: gathered, scale: 1, keep: 0 });
}

async function updateLayer(state: State, layer: number, normalise: boolean, descent?: DescentPlan) {
  const { backend, guards, layers, links } = state;
  const { kernels } = backend;
  const isThin = descent !== undefined;
  const times = (block: Block, small: Block, addTo?: Block) => kernels.denseProduct({ block, small, addTo });
  const { factor } = layers[layer];
  const numerator = zeroBlock(backend, factor.rows, factor.columns);
  const square = zeroBlock(backend, factor.columns, factor.columns);
  for (const { long, short, matrix, backbone, transposed, gathered } of links) {
    if (long === layer) {
      const block = await kernels.denseProduct({ block: layers[short].factor, small: transposed, isThin });
      await kernels.sparseProduct({ matrix, block, into: numerator, scale: 1, keep: 1 });
      backend.release(block);
      await times(backbone, await times(layers[short].gram, transposed), square);
    } else if (short === layer) {
      await kernels.denseProduct({ block: gathered, small: backbone, addTo: numerator, isThin });
      await times(transposed, await times(layers[long].gram, backbone), square);
    }
  }
  if (descent) await kernels.descendFactor({ factor, square, numerator, ...descent, ...guards });
  else await kernels.updateFactor({ factor, square, numerator, normalise, ...guards });
  const updated = descent ? factor : numerator;
  return { factor: updated, gram: await kernels.gram({ left: updated, right: updated, isThin }) };
}

async function updateBackbone({ backend, guards, layers }: State, link: LinkState, descent?: DescentPlan) {
  const { kernels } = backend;
  const { long, short } = link;
  // Seen from the short side, whose factor is thinner than the sums that it gathers.
  const [backbone, transposed] = [link.transposed, link.backbone];
  const target = await kernels.gram({
    left: layers[short].factor,
    right: link.gathered,
    isThin: descent !== undefined,
  });
  const fit = async () =>
    kernels.denseProduct({
      block: await kernels.denseProduct({ block: layers[short].gram, small: backbone }),
      small: layers[long].gram,
    });
  for (let left = descent?.backboneUpdates ?? 1; left > 0; left--)
    await backend.scope(async () =>
      kernels.updateBackbone({ backbone, transposed, target, fitted: await fit(), ...guards }),
    );
  return kernels.costTerms({ backbone, target, fitted: await fit() });
}
