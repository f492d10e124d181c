// A hypergraph as an hMETIS file, which has numbers for vertices and whole numbers for weights.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { lines } from "../text/lines.js";
import { joinPins } from "./pieces.js";

/** Partitioners add weights up in 32 bits. */
const LARGEST_SUM = 2 ** 31 - 1;

export function hmetisText(hypergraph: Hypergraph, warnings: string[]): Iterable<string> {
  const { vertexCount, edgeCount, pinStart, pins, names, types } = hypergraph;
  const isNumber = (name: string) => /^[1-9]\d*$/.test(name) && Number(name) <= vertexCount;
  const keepsNames = types.length === 1 && names.every(isNumber);
  if (!keepsNames) warnings.push("hMETIS has no names or types, so vertices are numbered from 1 as they first appear");
  const numbers = keepsNames ? names : names.map((_, vertex) => String(vertex + 1));
  const weights = hypergraph.weights && wholeWeights(hypergraph.weights, "hyperedge", warnings);
  const vertexWeights = hypergraph.vertexWeights && wholeWeights(hypergraph.vertexWeights, "vertex", warnings);
  const byNumber = new Float64Array(vertexWeights?.length ?? 0);
  vertexWeights?.forEach((weight, vertex) => (byNumber[Number(numbers[vertex]) - 1] = weight));
  const mode = (vertexWeights ? 10 : 0) + (weights ? 1 : 0);
  return lines(
    edgeCount + byNumber.length,
    (line) => {
      if (line >= edgeCount) return String(byNumber[line - edgeCount]);
      return (weights ? `${weights[line]} ` : "") + joinPins(pins, pinStart[line], pinStart[line + 1], numbers, " ");
    },
    `${edgeCount} ${vertexCount}${mode ? ` ${mode}` : ""}`,
  );
}

/** Scaled by the least power of ten that makes them whole, or else by the largest that fits. */
function wholeWeights(weights: Float64Array, kind: string, warnings: string[]): Float64Array {
  if (weights.every((weight) => Number.isSafeInteger(weight))) return weights;
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const shares = weights.reduce((sum, weight) => sum + weight / largest, 0);
  const most = Math.floor(Math.log10(LARGEST_SUM / 2 / shares) - Math.log10(largest));
  // In two steps, since 10 to the power may be beyond 64 bits.
  const scaled = (weight: number, power: number) => weight * 10 ** Math.ceil(power / 2) * 10 ** Math.floor(power / 2);
  const isWholeAt = (power: number) =>
    weights.every(
      (weight) => Math.abs(scaled(weight, power) - Math.round(scaled(weight, power))) <= 1e-12 * scaled(weight, power),
    );
  let power = Math.min(most, Math.max(1, most - 9));
  while (power < most && !isWholeAt(power)) power++;
  const rounding = isWholeAt(power) ? "" : " and rounded";
  warnings.push(`hMETIS has whole weights only, so ${kind} weights are multiplied by 1e${power}${rounding}`);
  return weights.map((weight) => Math.max(Math.round(scaled(weight, power)), Number(weight > 0)));
}
