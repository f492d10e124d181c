// The memory that a run of `multilevel` needs.

import type { Cliques } from "../../hypergraph/cliques.js";
import type { Needs } from "../../runtime/memory.js";
import { blockColumns } from "../shared/laplacian/block-size.js";
import { MOST_EIGENVECTORS, solverNeeds } from "../shared/laplacian/solver.js";
import { expansionOf } from "./network.js";
import type { MultilevelSettings } from "./options.js";
import { MOST_EMBEDDING } from "./procedures.js";

/** Of one tier. */
export function networkBytes(matrix: Cliques): number {
  const { pairs, widePins } = expansionOf(matrix);
  return 24 * pairs + 16 * widePins + 40 * matrix.vertexCount;
}

export function needsOf(matrix: Cliques, { k, cohesion, procedure, levels }: MultilevelSettings): Needs {
  const { vertexCount } = matrix;
  const { pairs, widePins } = expansionOf(matrix);
  const kWay = procedure === "improved" && cohesion === null && k !== null && k <= MOST_EIGENVECTORS ? k : 2;
  // The k-way start takes a tier that is small enough, and the divisions two eigenvectors of any.
  const cells = Math.max(
    Math.min(vertexCount, MOST_EMBEDDING / kWay) * blockColumns(kWay),
    vertexCount * blockColumns(2),
  );
  const columns = cells / Math.max(vertexCount, 1);
  const solver = solverNeeds({ pins: 2 * pairs + widePins, rows: vertexCount, cliqueRows: 0, columns });
  // The first tiers are still held while a cycle makes its own. Where little can be matched, as in a star, none shrinks.
  const tiers = 1 + levels * (procedure === "improved" ? 2 : 1);
  return { ...solver, host: solver.host + 60 * matrix.pins.length + tiers * networkBytes(matrix) };
}
