// The part of a summary that all methods share.

import type { ReadHypergraph } from "../../formats/read.js";
import { fingerprintOf, namesFingerprintOf } from "../../hypergraph/fingerprint.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { FORMAT_VERSION, type MethodName, type Summary } from "../../result/summary.js";
import type { Session } from "../../runtime/session.js";

type Outcome<Options, Method extends MethodName> = Pick<
  Summary<Options, Method>,
  "method" | "options" | "assigns" | "leastMembership" | "clusters" | "score" | "converged" | "warnings"
>;

function unconvergedWarning({ backend }: Session): string {
  const precision = backend.traits.singlePrecision ? ", or set `backend` to cpu for double precision" : "";
  return `the iteration stopped short of \`tolerance\`, so the clusters may be poorer; raise \`maxIterations\`${precision}`;
}

export function summarise<Options, Method extends MethodName>(
  hypergraph: Hypergraph,
  session: Session,
  started: number,
  { method, options, ...outcome }: Outcome<Options, Method>,
): Summary<Options, Method> {
  const { backend } = session;
  const gpu = backend.usage();
  const filters = (hypergraph as Partial<ReadHypergraph>).input?.removed;
  const workers = session.executor?.workers();
  return {
    formatVersion: FORMAT_VERSION,
    method,
    options,
    backend: backend.name,
    adapter: backend.adapter,
    vertices: hypergraph.vertexCount,
    edges: hypergraph.edgeCount,
    directed: hypergraph.targetStart !== undefined,
    weighted: (hypergraph.weights ?? hypergraph.pinWeights) !== undefined,
    types: [...hypergraph.types],
    fingerprint: fingerprintOf(hypergraph),
    namesFingerprint: namesFingerprintOf(hypergraph),
    ...(filters && { filters }),
    assigns: "vertices",
    ...outcome,
    // Work that is done again after a fault warns again.
    warnings: [
      ...new Set([
        ...outcome.warnings,
        ...session.warnings,
        ...(outcome.converged ? [] : [unconvergedWarning(session)]),
      ]),
    ],
    seconds: (performance.now() - started) / 1000,
    memory: backend.memory,
    ...(session.resumed && { resumed: true }),
    ...(workers && { workers }),
    ...(gpu && { gpu }),
  };
}
