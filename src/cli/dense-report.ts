// What `dense` prints: the totals, and the best clusters with their leading members.

import { leadersOf } from "../methods/members.js";
import type { DenseResult, Hypergraph, Summary } from "../node.js";
import { adapterName } from "./doctor.js";
import { counted, grouped } from "./terminal.js";

const CLUSTERS_SHOWN = 10;
const MEMBERS_SHOWN = 6;
const LONGEST_NAME = 40;

export function denseReport(hypergraph: Hypergraph, result: DenseResult): string[] {
  const { summary, clusters, edgeCluster } = result;
  const lines = [
    `${counted(clusters.length, "cluster")}, mean score ${rounded(summary.score)}; ${whereAndHowLong(summary)}`,
  ];
  const leftOut = edgeCluster.reduce((count, cluster) => count + Number(cluster < 0), 0);
  if (leftOut > 0) lines.push(`In no cluster: ${counted(leftOut, "hyperedge")}.`);
  if (!summary.converged) {
    lines.push(`${grouped(summary.unconverged)} of ${counted(summary.solves, "solve")} stopped at --max-iterations.`);
  }
  clusters.slice(0, CLUSTERS_SHOWN).forEach(({ score, bound, vertices, edges }, cluster) => {
    const sizes = `${counted(vertices, "vertex", "vertices")}, ${counted(edges, "hyperedge")}`;
    lines.push("", `Cluster ${cluster}: score ${rounded(score)} (bound ${rounded(bound)}), ${sizes}`);
    lines.push(...memberLines(hypergraph, result, cluster));
  });
  if (clusters.length > CLUSTERS_SHOWN) lines.push("", `… and ${grouped(clusters.length - CLUSTERS_SHOWN)} more.`);
  return lines;
}

function memberLines(hypergraph: Hypergraph, result: DenseResult, cluster: number): string[] {
  const kinds = leadersOf(hypergraph, result, cluster, MEMBERS_SHOWN);
  const width = Math.max(...kinds.map(({ label }) => label.length));
  return kinds.map(({ label, count, leading }) => {
    const names = leading.map(({ name }) => shortened(name)).join(", ");
    const more = count > leading.length ? ` (+${grouped(count - leading.length)})` : "";
    return `  ${width > 0 ? `${label.padEnd(width)}  ` : ""}${names}${more}`;
  });
}

function whereAndHowLong({ backend, adapter, seconds }: Summary): string {
  const software = adapter?.software ? "software adapter " : "";
  return `${seconds.toFixed(2)} s on ${backend}${adapter ? ` (${software}${adapterName(adapter)})` : ""}`;
}

function shortened(name: string): string {
  const characters = Array.from(name);
  const short = characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
  return short.includes(",") ? `"${short}"` : short;
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(6)));
}
