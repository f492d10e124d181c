// Draws the map: a patch of ground for each theme, a disc for each cluster, and the labels that can be read.

import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ClusterMap, MapShape } from "../data/map.js";
import { placeAfter } from "../hooks.js";
import { themeColour } from "../pictures/palette.js";
import { finePercent, isolated } from "../wording.js";
import { labelsOf, LEAST_LABELLED_RADIUS } from "./labels.js";
import { useZoom, type ZoomControls } from "./use-zoom.js";

const MARGIN = 16;
/** How far a theme's ground reaches beyond its discs, in the map's units. */
const SHORE = 9;
const MOST_SCALE = 1.4;
/** A disc that is selected from afar is shown at least this large. */
const READABLE_RADIUS = 34;
/** More discs lie so close that they need no ground, which would slow the zoom. */
const MOST_GROUNDED = 400;

interface Props {
  map: ClusterMap;
  width: number;
  height: number;
  selected?: number;
  /** By cluster, during a search: how well it matches, from 0 to 1. */
  matches?: Map<number, number>;
  zoom: RefObject<ZoomControls | undefined>;
  onSelect: (cluster: number | undefined, isPassing?: boolean) => void;
}

/** In pixels. An upright frame gets the map on its side. */
function fitted(map: ClusterMap, width: number, height: number) {
  const isTurned = height > width;
  const [across, down] = isTurned ? [map.height, map.width] : [map.width, map.height];
  const scale = Math.min(MOST_SCALE, (width - 2 * MARGIN) / across, (height - 2 * MARGIN) / down);
  const rounded = (length: number) => Math.round(100 * length) / 100;
  const shapes = map.shapes.map((shape) => ({
    ...shape,
    x: rounded(width / 2 + scale * ((isTurned ? shape.y : shape.x) - across / 2)),
    y: rounded(height / 2 + scale * ((isTurned ? shape.x : shape.y) - down / 2)),
    r: rounded(scale * shape.r),
  }));
  return { shapes, shore: scale * SHORE, byCluster: new Map(shapes.map((shape) => [shape.cluster, shape])) };
}

function groundOf(shapes: MapShape[], shore: number): string {
  const circle = ({ x, y, r }: MapShape, reach = r + shore) =>
    `M${x - reach},${y}a${reach},${reach} 0 1 0 ${2 * reach},0a${reach},${reach} 0 1 0 ${-2 * reach},0`;
  return shapes.map((shape) => circle(shape)).join("");
}

export function MapDrawing({ map, width, height, selected, matches, zoom, onSelect }: Props) {
  const { shapes, shore, byCluster } = useMemo(() => fitted(map, width, height), [map, width, height]);
  const { surface, content, rest, controls } = useZoom(width, height);
  zoom.current = controls;
  const [pointed, setPointed] = useState<number>();
  const clicked = useRef<number>(undefined);
  const colourOf = (theme: number) => themeColour(map.themes[theme].isRest ? -1 : theme);
  const isInSight = ({ x, y, r }: MapShape, reach = r) =>
    Math.abs(rest.applyX(x) - width / 2) < width / 2 + rest.k * reach &&
    Math.abs(rest.applyY(y) - height / 2) < height / 2 + rest.k * reach;
  const strengthOf = (cluster: number) =>
    matches ? (matches.has(cluster) ? 0.3 + 0.7 * (matches.get(cluster) ?? 0) : 0.1) : 1;

  const chosen = byCluster.get(selected ?? -1);
  useLayoutEffect(() => {
    if (!chosen || clicked.current === selected || (isInSight(chosen, 0) && rest.k * chosen.r >= LEAST_LABELLED_RADIUS))
      return;
    controls.show(chosen.x, chosen.y, Math.max(1, READABLE_RADIUS / chosen.r));
  }, [selected]);

  const discs = useMemo(
    () => (
      <g>
        {shapes.length <= MOST_GROUNDED &&
          map.themes.map((_, theme) => (
            <path
              d={groundOf(
                shapes.filter((shape) => shape.theme === theme),
                shore,
              )}
              fill={colourOf(theme)}
              fill-opacity={matches ? 0.05 : 0.15}
            />
          ))}
        <g class="discs">
          {shapes.map(({ cluster, x, y, r, theme, weak, names, share }, place) => (
            <circle
              {...{ cx: x, cy: y, r, class: "node", role: "button", tabindex: place === 0 ? 0 : -1 }}
              data-place={place}
              fill={colourOf(theme)}
              fill-opacity={(weak ? 0.2 : 0.6) * strengthOf(cluster)}
              {...(weak && {
                stroke: colourOf(theme),
                "stroke-dasharray": "4 3",
                "vector-effect": "non-scaling-stroke",
              })}
            >
              <title>{`#${cluster} ${names.join(", ")} (${finePercent(share)}${weak ? `, weak: ${weak}` : ""})`}</title>
            </circle>
          ))}
        </g>
      </g>
    ),
    [shapes, matches],
  );
  const labelled = useMemo(() => {
    const those = shapes.filter((shape) => rest.k * shape.r >= LEAST_LABELLED_RADIUS && isInSight(shape));
    const lines = labelsOf(
      those.map(({ cluster, names, x, y, r }) => ({
        ...{ x: rest.k * x, y: rest.k * y, r: rest.k * r },
        names: names.length > 0 ? names : [`#${cluster}`],
      })),
    );
    return those.map((shape, at) => ({ ...shape, lines: lines[at] }));
  }, [shapes, rest]);
  const labels = useMemo(
    () => (
      <g class="labels" text-anchor="middle" pointer-events="none" aria-hidden="true">
        {labelled.map(({ cluster, lines, x, y }) => (
          <g
            key={cluster}
            transform={`translate(${x},${y}) scale(${1 / rest.k})`}
            fill-opacity={Math.min(1, 0.15 + 1.5 * strengthOf(cluster))}
          >
            {lines.map(({ text, size, isTitle, y: down }) => (
              <text y={down} dy="0.35em" font-size={size} font-weight={isTitle ? 700 : undefined}>
                {isolated(text)}
              </text>
            ))}
          </g>
        ))}
      </g>
    ),
    [labelled, matches],
  );

  const shapeAt = ({ target }: Event) => shapes.at(Number((target as SVGElement).dataset.place ?? shapes.length));
  function onKeyDown(event: KeyboardEvent) {
    const disc = event.target as SVGElement;
    const next = placeAfter(event.key, Number(disc.dataset.place), shapes.length);
    const factor = ({ "+": 1.6, "=": 1.6, "-": 1 / 1.6 } as Partial<Record<string, number>>)[event.key];
    clicked.current = undefined;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (next !== undefined) {
      (disc.parentElement?.children[next] as SVGElement).focus({ preventScroll: true });
      onSelect(shapes[next].cluster, true);
    } else if (event.key === "Enter" || event.key === " ") onSelect(shapeAt(event)?.cluster);
    else if (event.key === "Escape") onSelect(undefined);
    else if (factor) controls.zoomBy(factor);
    else return;
    event.preventDefault();
  }

  return (
    <svg
      ref={surface}
      {...{ width, height, class: "map", onKeyDown }}
      onClick={(event) => {
        onSelect((clicked.current = shapeAt(event)?.cluster));
      }}
      onPointerOver={(event) => {
        setPointed(shapeAt(event)?.cluster);
      }}
      onPointerLeave={() => {
        setPointed(undefined);
      }}
    >
      <rect width={width} height={height} fill="var(--card)" />
      <g ref={content}>
        {discs}
        <g fill="none" stroke="var(--text)" pointer-events="none">
          {[chosen, byCluster.get(pointed ?? -1)].map(
            (shape) => shape && <Relations {...{ shape, byCluster }} pixel={1 / rest.k} isFaint={shape !== chosen} />,
          )}
        </g>
        {labels}
      </g>
    </svg>
  );
}

/** A ring around a disc, and lines to the related ones. */
function Relations(props: { shape: MapShape; byCluster: Map<number, MapShape>; pixel: number; isFaint: boolean }) {
  const { shape, byCluster, pixel, isFaint } = props;
  return (
    <g stroke-opacity={isFaint ? 0.4 : 0.85} stroke-width={1.2 * pixel}>
      <circle cx={shape.x} cy={shape.y} r={shape.r} stroke-width={3 * pixel} />
      {shape.related.map(([cluster]) => {
        const other = byCluster.get(cluster) ?? shape;
        const distance = Math.hypot(other.x - shape.x, other.y - shape.y) || 1;
        const [x, y] = [(other.x - shape.x) / distance, (other.y - shape.y) / distance];
        return (
          <>
            <line
              x1={shape.x + x * shape.r}
              y1={shape.y + y * shape.r}
              x2={other.x - x * other.r}
              y2={other.y - y * other.r}
            />
            <circle cx={other.x} cy={other.y} r={other.r} />
          </>
        );
      })}
    </g>
  );
}
