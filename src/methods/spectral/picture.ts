// Where a run's own eigenvectors draw only a line, its picture takes further ones, of the largest connected part.

import { InputError } from "../../core/errors.js";
import { filter } from "../../hypergraph/filter.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { VertexNumbering } from "../../hypergraph/numbering.js";
import { planeOf } from "../../result/embedding-plane.js";
import type { Result } from "../../result/result.js";
import { currentPlatform } from "../../runtime/platform.js";

/** The first is trivial, and many of the next only single out a few loosely tied vertices. */
const EIGENVECTORS = 12;
/** On larger input they would slow a run whose picture nobody may look at. */
const MOST_UNASKED_PINS = 100_000;

/** Only the result's `embeddingSample` changes, and its summary then says so. */
export async function withTellingEmbedding(
  hypergraph: Hypergraph,
  result: Result,
  { isAsked, signal }: { isAsked: boolean; signal?: AbortSignal },
): Promise<Result> {
  const { eigenvalues = [] } = result.summary as { eigenvalues?: number[] };
  if (!result.embeddingSample || (!isAsked && hypergraph.pins.length > MOST_UNASKED_PINS)) return result;
  if (!planeOf(result.embeddingSample, eigenvalues).isLine) return result;
  const part = filter(hypergraph, { largestComponent: true }).hypergraph;
  const k = Math.min(EIGENVECTORS, part.vertexCount - 1);
  if (k < 3) return result;
  const { spectralOn } = await import("./spectral.js");
  const further = await spectralOn(currentPlatform(), part, { k, backend: "cpu", signal }).catch((error: unknown) => {
    // A picture is no reason to lose the result.
    if (!(error instanceof InputError)) throw error;
  });
  if (!further) return result;
  const whole = new VertexNumbering();
  hypergraph.names.forEach((name, vertex) => whole.vertexOf(name, hypergraph.vertexType[vertex]));
  const summary = { ...result.summary, embeddingSampleOf: "largest connected part" };
  return {
    ...result,
    summary,
    embeddingSample: further.embeddingSample.map(({ vertex, ...place }) => ({
      ...place,
      vertex: whole.find(part.names[vertex], hypergraph.types.indexOf(part.types[part.vertexType[vertex]])) ?? 0,
    })),
  };
}
