// One cluster as a network.

import { useMemo } from "preact/hooks";
import type { ViewProps } from "../context.js";
import { abridgedApart } from "../data/long-names.js";
import { abridged } from "../data/result-view.js";
import type { Network } from "../data/network.js";
import { Empty } from "../parts.js";
import { amount, figure, isolated } from "../wording.js";
import { Figure, type Key } from "./figure.js";
import { Graph, type GraphData } from "./graph.js";
import { shelfOf } from "./layout.js";
import { colourOf, shapeOf } from "./palette.js";

const HYPEREDGE = { radius: 2, colour: "var(--other)", shape: 0 };
const MOST_KEYS = 12;

interface Props extends ViewProps {
  cluster: number;
  network: Network | undefined;
  /** The number of its hyperedges. */
  edges: number;
}

export function NetworkPicture({ cluster, network, edges, overview, openVertex }: Props) {
  const { types } = overview.summary;
  const data = useMemo(() => network && graphOf(network, types), [network]);
  if (!network || !data) {
    return (
      <Empty title="No network was saved for this cluster">
        A saved result does not hold the input, and has room for the networks of its first clusters only. Run the method
        in the app (hyperclust ui) to draw any other.
      </Empty>
    );
  }
  if (network.edges.length === 0)
    return <Empty title="There is no network to draw">No hyperedge lies within this cluster.</Empty>;

  const legend: Key[] = [...types.keys()]
    .filter((type) => network.nodes.some((node) => node.type === types[type]))
    .slice(0, MOST_KEYS)
    .map((type) => ({ label: types[type] || "vertex", shape: shapeOf(type, 5), colour: colourOf(type) }));
  if (data.nodes.length > network.nodes.length)
    legend.push({ label: "hyperedge", shape: shapeOf(0, 2.5), colour: HYPEREDGE.colour });
  return (
    <Figure
      title={`Network of cluster ${cluster}`}
      legend={legend}
      caption={`${choiceIn(network, edges)}${network.isCut ? " Large hyperedges are drawn in part." : ""} Select a vertex to see its clusters.`}
      height={(width) =>
        shelfOf(data, width).height + (network.nodes.length < 12 ? 260 : Math.max(360, Math.min(440, 0.48 * width)))
      }
    >
      {(width, height) => (
        <Graph
          key={cluster}
          {...{ data, width, height }}
          onOpen={(node) => {
            openVertex(network.nodes[node]);
          }}
        />
      )}
    </Figure>
  );
}

function choiceIn({ choice, shown }: Network, edges: number): string {
  if (choice === "around")
    return `${amount(shown, "hyperedge")} at its leading members, with the other vertices in those.`;
  if (shown >= edges) return edges === 1 ? "Its one hyperedge." : `All of its ${figure(edges)} hyperedges.`;
  const some = `${figure(shown)} of its ${figure(edges)} hyperedges`;
  return choice === "core" ? `Its core: the ${some} that join the busiest members.` : `A sample: ${some}.`;
}

/** A hyperedge of two is a line. Any other is a dot, with a line to each of its vertices. */
function graphOf(network: Network, types: string[]): GraphData {
  const labels = abridgedApart(
    network.nodes.map(({ label }) => label),
    26,
  );
  const degrees = network.nodes.map(() => 0);
  for (const { sources, targets } of network.edges) for (const node of [...sources, ...targets]) degrees[node]++;
  const most = Math.max(4, ...degrees);
  const nodes: GraphData["nodes"] = network.nodes.map(({ label, type }, node) => ({
    radius: 3.5 + 6.5 * Math.sqrt(degrees[node] / most),
    colour: colourOf(types.indexOf(type)),
    shape: types.indexOf(type),
    label: isolated(labels[node]),
    title: type ? `${abridged(label, 200)} (${type})` : abridged(label, 200),
  }));
  const links = network.edges.flatMap(({ sources, targets }): GraphData["links"] => {
    const all = [...sources, ...targets];
    if (all.length === 2 && all[0] !== all[1])
      return [{ source: all[0], target: all[1], hasArrow: targets.length > 0 }];
    const dot = nodes.push(HYPEREDGE) - 1;
    return [
      ...sources.map((source) => ({ source, target: dot })),
      ...targets.map((target) => ({ source: dot, target, hasArrow: true })),
    ];
  });
  return { nodes, links };
}
