// The map of the whole result, with its search, its zoom, and a card for the cluster that is selected.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ViewProps } from "../context.js";
import { abridgedApart } from "../data/long-names.js";
import type { ClusterMap } from "../data/map.js";
import { abridged } from "../data/result-view.js";
import { bringIntoSight, useAnswer } from "../hooks.js";
import { Marker, SearchBox } from "../parts.js";
import { Figure, type Key } from "../pictures/figure.js";
import { shapeOf, themeColour } from "../pictures/palette.js";
import { amount, clusterWords, figure, finePercent, isolated } from "../wording.js";
import { MapDrawing } from "./drawing.js";
import { Standing } from "./standing.js";
import type { ZoomControls } from "./use-zoom.js";

const ZOOMS = [
  ["Zoom in", "+", 1.6],
  ["Zoom out", "−", 1 / 1.6],
  ["Fit the whole map", "Fit", 0],
] as const;
const NARROW = 640;
/** What the page needs above and below the map. */
const SURROUNDINGS = 330;

type Props = ViewProps & { map: ClusterMap };

const unitOf = ({ map, overview }: Props) => (overview.summary.method === "topics" ? "rows" : map.unit);

export function MapView(view: Props) {
  const { map, overview, catalogue, selection, select } = view;
  const [one, many] = clusterWords(overview.summary);
  const [search, setSearch] = useState("");
  const zoom = useRef<ZoomControls>(undefined);
  const found = useAnswer(() => (search.trim() ? catalogue.strengths({ search }) : undefined), [search]);
  const matches = useMemo(
    () => found && new Map(found.map(([cluster, strength]) => [cluster, strength / (found[0][1] || 1)])),
    [found],
  );
  const legend = map.themes.map(({ label, share, isRest }, theme): Key => {
    const names = label.split(", ", map.themes.length > 6 ? 2 : 3).map(isolated);
    const text = `${finePercent(share)}: ${names.join(", ")}`;
    return { label: text, shape: shapeOf(0, 6.5), colour: themeColour(isRest ? -1 : theme), opacity: 0.75 };
  });
  const about = [
    `Each disc is a ${one}, and its area is its share of the ${unitOf(view)}. Related ${many} lie together, and a colour is a theme.`,
    map.shapes.some(({ weak }) => weak) && "Dashed ones are weak.",
    map.beyond > 0 && `The ${figure(map.beyond)} later ones are only in the list.`,
    "Scroll to zoom, and select a disc.",
  ];
  const controls = (
    <>
      <span class="quiet" role="status">
        {found && (found.length > 0 ? `In ${amount(found.length, one, many)}; Enter selects the best` : "No match")}
      </span>
      <span
        onKeyDown={({ key }) => {
          if (key === "Enter" && found?.length) select({ cluster: found[0][0] });
        }}
      >
        <SearchBox label="Search the map" hint="Find a name" value={search} onInput={setSearch} />
      </span>
      <span class="saves">
        {ZOOMS.map(([name, sign, factor]) => (
          <button class="slim" aria-label={name} title={name} onClick={() => zoom.current?.zoomBy(factor)}>
            {sign}
          </button>
        ))}
      </span>
    </>
  );
  return (
    <div class="card map-card">
      <Figure
        {...{ legend, controls }}
        title={`Map of ${amount(map.shapes.length, one, many)}`}
        caption={about.filter(Boolean).join(" ")}
        height={(width) =>
          width < NARROW ? 1.55 * width : Math.max(460, Math.min(0.6 * width, innerHeight - SURROUNDINGS))
        }
      >
        {(width, height) => (
          <MapDrawing
            {...{ map, width, height, matches, zoom }}
            selected={selection.cluster}
            onSelect={(cluster, isPassing) => {
              select({ cluster }, isPassing);
            }}
          />
        )}
      </Figure>
      {selection.cluster !== undefined && <Selected {...view} cluster={selection.cluster} search={search} />}
    </div>
  );
}

function Selected({ cluster, search, ...view }: Props & { cluster: number; search: string }) {
  const { map, catalogue, select, openCluster, openVertex } = view;
  const card = useAnswer(() => catalogue.card(cluster, 7, search), [cluster, search]);
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // Not while the arrow keys are moving through the discs.
    if (!document.querySelector(".discs :focus-visible")) bringIntoSight(panel.current);
  }, [card?.cluster]);
  if (!card) return null;
  const shape = map.shapes.find((each) => each.cluster === card.cluster);
  const stability = new Map(card.figures).get("stability");
  return (
    <section
      ref={panel}
      class={`card selected ${shape && shape.x > map.width / 2 ? "left" : "right"}`}
      aria-label="Selected"
    >
      <header>
        <h2>
          <bdi>{abridged(card.caption, 120)}</bdi>
        </h2>
        <button
          class="slim"
          aria-label="Close"
          onClick={() => {
            select({ cluster: undefined });
          }}
        >
          ×
        </button>
      </header>
      <p class="quiet">
        #{card.cluster}
        {shape && ` · ${finePercent(shape.share)} of the ${unitOf(view)}`}
        {stability !== undefined && ` · stability ${Number(stability).toFixed(2)}`}
      </p>
      <Standing
        map={map}
        cluster={card.cluster}
        onCluster={(other) => {
          select({ cluster: other });
        }}
      />
      {card.kinds
        .slice(-3)
        .reverse()
        .map(({ name, type, count, members }) => (
          <div>
            <h3>
              <Marker type={type} /> {name} <span class="quiet">{figure(count)}</span>
            </h3>
            <div class="chips">
              {abridgedApart(
                members.map(({ label }) => label),
                40,
              ).map((short, at) => (
                <button
                  class={members[at].isMatch ? "chip match" : "chip"}
                  onClick={() => {
                    openVertex(members[at]);
                  }}
                >
                  <bdi>{short}</bdi>
                </button>
              ))}
            </div>
          </div>
        ))}
      <button
        class="primary"
        onClick={() => {
          openCluster(card.cluster);
        }}
      >
        All members, and the network
      </button>
    </section>
  );
}
