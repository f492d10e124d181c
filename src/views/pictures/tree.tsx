// The hierarchy of the clusters.

import { cluster, hierarchy } from "d3-hierarchy";
import type { ViewProps } from "../context.js";
import { shortened } from "../data/result-view.js";
import type { Branch } from "../data/tree.js";
import { amount, figure, isolated } from "../wording.js";
import { Figure } from "./figure.js";
import { HALO, onNodeKey } from "./graph.js";
import { colourOf, widthOf } from "./palette.js";

const ROW = 26;
const LEFT = 52;

const isUnlinked = ({ data: { cost } }: { data: Branch }) => typeof cost === "number" && cost < 1e-12;

export function TreeView({ overview: { tree }, openCluster }: ViewProps) {
  if (!tree) return null;
  const whole = hierarchy(tree.root);
  const longest = innerWidth < 640 ? 20 : 44;
  const labelOf = ({ name, caption }: Branch) => `${name} ${isolated(shortened(caption, longest))}`.trim();
  const sizeOf = ({ vertices }: Branch) => amount(vertices, "vertex", "vertices");
  const ends = whole.leaves().map(({ data }) => data);
  const labelRoom = 36 + Math.max(...ends.map((end) => widthOf(`${labelOf(end)} ${sizeOf(end)}`)));
  const largest = Math.max(1, ...ends.map(({ vertices }) => vertices));
  const orders = whole
    .descendants()
    .flatMap(({ data }) => data.order ?? [])
    .sort((a, b) => a - b);
  const themeRoom = tree.isNested
    ? 0
    : Math.max(0, ...tree.root.children.map((fork) => (fork.children.length > 0 ? widthOf(labelOf(fork)) : 0)));
  const steps = Math.max(whole.height, orders.length);
  const about = [
    tree.isNested
      ? "The largest clusters, and the groups nested within them."
      : orders.length > 0
        ? "The forks stand in the order of their splits, from the left, each with its cost."
        : "The clusters, under their themes.",
    whole.descendants().some(isUnlinked) && "A dashed fork separates parts that nothing links.",
    tree.apart > 0 && `Not shown, as they are small or were set aside: ${amount(tree.apart, "cluster")}.`,
    "Select an end to open its cluster.",
  ];

  function draw(width: number, height: number) {
    const reach = width - labelRoom - LEFT;
    const root = cluster<Branch>()
      .size([height, reach])
      .separation(() => 1)(whole);
    root.each((node) => {
      const { order } = node.data;
      if (order !== undefined) node.y = (reach * orders.indexOf(order)) / orders.length;
      else if (themeRoom > 0 && node.depth === 1 && node.children) node.y = 1.1 * themeRoom + 20;
    });
    const leaves = root.leaves();
    const open = (place: number) => {
      openCluster(leaves[place].data.cluster ?? 0);
    };
    const forks = root
      .descendants()
      .filter(({ children = [], data }) => children.length > (data.caption && !tree?.isNested ? 0 : 1));
    return (
      <g transform={`translate(${LEFT},0)`}>
        {[false, true].map((isDashed) => (
          <path
            d={root
              .links()
              .filter(({ source }) => isUnlinked(source) === isDashed)
              .reduce((path, { source, target }) => `${path}M${source.y},${source.x}V${target.x}H${target.y}`, "")}
            fill="none"
            stroke="var(--link)"
            stroke-width="1.5"
            stroke-dasharray={isDashed ? "3 4" : undefined}
          />
        ))}
        {forks.map(({ x, y, data }) => (
          <g class="fork" transform={`translate(${y},${x})`}>
            <title>{`${labelOf(data)} ${sizeOf(data)}`.trim()}</title>
            {(data.name || (themeRoom > 0 && data.caption)) && (
              <text {...HALO} x="-6" y="-7" text-anchor="end" font-weight="600">
                {themeRoom > 0 ? labelOf(data) : shortened(labelOf(data), Math.floor(reach / root.height / 7.5))}
              </text>
            )}
            <circle r="3" fill="var(--quiet)" />
            {typeof data.cost === "number" && reach / steps > 36 && (
              <text {...HALO} x="-6" y="-6" text-anchor="end" font-size="11" fill="var(--quiet)">
                {figure(Number(data.cost.toPrecision(2)))}
              </text>
            )}
          </g>
        ))}
        <g>
          {leaves.map(({ x, y, data }, place) => (
            <g
              class="node"
              role="button"
              tabindex={place === 0 ? 0 : -1}
              transform={`translate(${y},${x})`}
              onClick={() => {
                open(place);
              }}
              onKeyDown={(event) => {
                onNodeKey(event, place, open);
              }}
            >
              <circle r={3 + 7 * Math.sqrt(data.vertices / largest)} fill={colourOf(0)} />
              <text x="16" dy="0.35em">
                {labelOf(data)}
              </text>
              <text x={24 + widthOf(labelOf(data))} dy="0.35em" fill="var(--quiet)">
                {sizeOf(data)}
              </text>
            </g>
          ))}
        </g>
      </g>
    );
  }

  return (
    <div class="card">
      <Figure
        title="Tree of the clusters"
        startsRight
        caption={about.filter(Boolean).join(" ")}
        leastWidth={LEFT + labelRoom + 1.1 * themeRoom + Math.min(400, (tree.isNested ? 80 : 30) * steps)}
        mostWidth={LEFT + labelRoom + 1.1 * themeRoom + (tree.isNested ? 240 : 80) * steps}
        height={() => (ends.length < 12 ? 1.5 : 1) * ROW * ends.length}
      >
        {draw}
      </Figure>
    </div>
  );
}
