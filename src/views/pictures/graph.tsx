// Draws nodes and links. Pointing at a node, or reaching it with the arrow keys, brings out its neighbours.

import { useId, useState } from "preact/hooks";
import { placeAfter, useAnswer } from "../hooks.js";
import { layOut, placeLabels, type Point } from "./layout.js";
import { shapeOf, widthOf } from "./palette.js";

export interface GraphNode {
  radius: number;
  colour: string;
  shape: number;
  /** A node without one is a hyperedge, which only joins others. */
  label?: string;
  title?: string;
}

export interface GraphData {
  nodes: GraphNode[];
  links: { source: number; target: number; width?: number; hasArrow?: boolean }[];
}

const DIMMED = 0.15;
export const HALO = {
  stroke: "var(--card)",
  "stroke-width": 3,
  "stroke-linejoin": "round",
  "paint-order": "stroke",
} as const;

/** Those with labels must come first among the nodes. */
export function Graph(props: { data: GraphData; width: number; height: number; onOpen: (node: number) => void }) {
  const { width, height } = props;
  const arrow = useId();
  const [pointed, setPointed] = useState<{ data: GraphData; node: number }>();
  const placed = useAnswer(async () => {
    const points = await layOut(props.data, width, height);
    return { ...props, points, labels: placeLabels(props.data, points, width, height) };
  }, [props.data, width, height]);
  if (!placed) return null;
  const { data, points, labels, onOpen } = placed;
  const { nodes, links } = data;
  const named = nodes.filter(({ label }) => label !== undefined);
  const current = pointed?.data === data ? pointed.node : undefined;
  const { centres, near } = surroundings(data, current);
  const opacityOf = (node: number) => (current === undefined || near.has(node) ? undefined : DIMMED);
  const pointAt = (node?: number) => () => {
    setPointed(node === undefined ? undefined : { data, node });
  };
  const labelAt = (node: number): Point | undefined => {
    const { label = "", radius } = nodes[node];
    const x = points[node].x > width / 2 ? -radius - 4 - widthOf(label) : radius + 4;
    return labels[node] ?? (node === current ? { x, y: 0 } : undefined);
  };

  return (
    <g>
      <marker
        id={arrow}
        viewBox="0 -4 8 8"
        refX="8"
        markerWidth="8"
        markerHeight="8"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path d="M0,-3.5L8,0L0,3.5z" fill="var(--quiet)" />
      </marker>
      <g stroke="var(--link)" stroke-opacity={links.length > 150 ? 0.45 : 0.8}>
        {links.map(({ source, target, width, hasArrow }) => {
          const [from, to] = [points[source], points[target]];
          const short = hasArrow ? (nodes[target].radius + 3) / (Math.hypot(to.x - from.x, to.y - from.y) || 1) : 0;
          const isLit = centres.has(source) || centres.has(target);
          return (
            <line
              {...{ x1: from.x, y1: from.y, x2: to.x - short * (to.x - from.x), y2: to.y - short * (to.y - from.y) }}
              stroke={isLit ? "var(--accent)" : undefined}
              stroke-width={width}
              opacity={current === undefined || isLit ? undefined : DIMMED}
              marker-end={hasArrow ? `url(#${arrow})` : undefined}
            />
          );
        })}
      </g>
      {nodes.map(
        ({ label, radius, colour }, node) =>
          label === undefined && (
            <circle cx={points[node].x} cy={points[node].y} r={radius} fill={colour} opacity={opacityOf(node)} />
          ),
      )}
      <g>
        {named.map(({ radius, colour, shape, title }, node) => (
          <path
            class="node"
            role="button"
            tabindex={node === (current ?? 0) ? 0 : -1}
            d={shapeOf(shape, radius)}
            transform={`translate(${points[node].x},${points[node].y})`}
            fill={colour}
            stroke="var(--card)"
            opacity={opacityOf(node)}
            onPointerEnter={pointAt(node)}
            onPointerLeave={pointAt()}
            onFocus={pointAt(node)}
            onBlur={pointAt()}
            onClick={() => {
              onOpen(node);
            }}
            onKeyDown={(event) => {
              onNodeKey(event, node, onOpen);
            }}
          >
            <title>{title}</title>
          </path>
        ))}
      </g>
      <g {...HALO} pointer-events="none" aria-hidden="true">
        {named.map(({ label }, node) => {
          const place = labelAt(node);
          if (!place) return null;
          return (
            <text x={points[node].x + place.x} y={points[node].y + place.y} dy="0.35em" opacity={opacityOf(node)}>
              {label}
            </text>
          );
        })}
      </g>
    </g>
  );
}

/** For one of a group of siblings, which are one stop of the Tab key. */
export function onNodeKey(event: KeyboardEvent, place: number, onOpen: (place: number) => void): void {
  const siblings = (event.currentTarget as Element).parentElement?.children ?? [];
  const next = placeAfter(event.key, place, siblings.length);
  if (next !== undefined) (siblings[next] as SVGElement).focus();
  else if (event.key === "Enter" || event.key === " ") onOpen(place);
  else return;
  event.preventDefault();
}

/** `centres` are the node and its hyperedges. `near` adds all that those are linked to. */
function surroundings({ nodes, links }: GraphData, node: number | undefined) {
  const linkedTo = (those: Set<number>) =>
    links.flatMap(({ source, target }) => (those.has(source) || those.has(target) ? [source, target] : []));
  const centres = new Set(node === undefined ? [] : [node]);
  for (const other of linkedTo(centres)) if (nodes[other].label === undefined) centres.add(other);
  return { centres, near: new Set([...centres, ...linkedTo(centres)]) };
}
