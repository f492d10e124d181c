// The list of clusters, beside the one that is selected.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ClusterDetail } from "./cluster-detail.js";
import type { ViewProps } from "./context.js";
import type { ClusterCard, ListQuery } from "./data/catalogue.js";
import { abridged } from "./data/result-view.js";
import { bringIntoSight } from "./hooks.js";
import { LongList } from "./long-list.js";
import { Check, Empty, Marker, SearchBox, Select } from "./parts.js";
import { amount, columnTitle, figure } from "./wording.js";

const ALL: ListQuery = { search: "", sortBy: "cluster", descending: false };
const ROW = { padding: 40, line: 20, lines: 3 };

export function ClustersView({ isInSight, ...view }: ViewProps & { isInSight: boolean }) {
  const { overview, catalogue, selection, select } = view;
  const { summary, emptyRows } = overview;
  const [query, setQuery] = useState(ALL);
  const [total, setTotal] = useState<number>();
  const selected = selection.cluster ?? 0;
  const [reveal, setReveal] = useState<{ place: number }>();
  const split = useRef<HTMLDivElement>(null);
  const followsList = useRef(false);
  const chosenHere = useRef<number>(undefined);
  const choose = (cluster: number, isPassing: boolean) => {
    select({ cluster: (chosenHere.current = cluster) }, isPassing);
  };
  // Another view, or Back, has selected it.
  useLayoutEffect(() => {
    if (!isInSight || selection.cluster === undefined || chosenHere.current === selected) return;
    chosenHere.current = selected;
    followsList.current = false;
    void Promise.resolve(catalogue.placeOf(query, selected)).then((place) => {
      if (place < 0) setQuery(ALL);
      setReveal({ place: place < 0 ? selected : place });
      bringIntoSight(split.current?.lastElementChild);
    });
  }, [selection.cluster, isInSight]);
  const change = (changes: Partial<ListQuery>) => {
    followsList.current = true;
    setQuery({ ...query, ...changes });
  };
  if (summary.clusters === 0) {
    return (
      <Empty title="There are no clusters">
        The options left every cluster out. Lower the least size or score, and run again.
      </Empty>
    );
  }

  // A cluster that has a type of its own holds only vertices of that type.
  const kinds = overview.figures.includes("type") ? 1 : summary.types.length * (summary.directed ? 3 : 1);
  return (
    <div ref={split} class="split">
      <div class="card list-pane">
        <div class="list-tools">
          <SearchBox
            label="Search clusters"
            hint="Search by member, or #number"
            value={query.search}
            onInput={(search) => {
              change({ search });
            }}
          />
          {query.search.trim() && (
            <Check
              label="Whole names only"
              isOn={query.isWhole === true}
              onChange={(isWhole) => {
                change({ isWhole });
              }}
            />
          )}
          <span class="quiet" role="status">
            {total !== undefined && total < summary.clusters && `${figure(total)} of `}
            {amount(summary.clusters - emptyRows, "cluster")}
            {emptyRows > 0 && ` and ${amount(emptyRows, "empty row")}`}
          </span>
          <Select
            label="Sort by"
            value={query.sortBy}
            options={["cluster", ...overview.figures].map((name) => [name, columnTitle(name)] as const)}
            onChange={(sortBy) => {
              change({ sortBy, descending: !["cluster", "path", "type"].includes(sortBy) });
            }}
          />
          <button
            aria-label={`Sorted ${query.descending ? "falling" : "rising"}; reverse`}
            title="Reverse the order"
            onClick={() => {
              change({ descending: !query.descending });
            }}
          >
            {query.descending ? "↓" : "↑"}
          </button>
        </div>
        {total === 0 && (
          <Empty title="No cluster matches">
            Try a part of a name. With commas between names, a cluster must hold them all.
          </Empty>
        )}
        <LongList
          label="Clusters"
          rowHeight={ROW.padding + ROW.line * Math.min(ROW.lines, kinds)}
          version={JSON.stringify(query)}
          load={(first, count) => catalogue.clusters(query, first, count)}
          row={(card) => <Row card={card} also={query.sortBy} isSoft={summary.leastMembership !== undefined} />}
          isSelected={({ cluster }) => cluster === selected}
          onSelect={({ cluster }, isPassing) => {
            choose(cluster, isPassing);
          }}
          onList={(count, first) => {
            setTotal(count);
            if (first && followsList.current) choose(first.cluster, true);
          }}
          reveal={reveal}
        />
      </div>
      {total === 0 ? (
        <div class="card detail">
          <Empty title="No cluster is selected">Change the search to see one.</Empty>
        </div>
      ) : (
        <ClusterDetail {...view} cluster={selected} query={query} />
      )}
    </div>
  );
}

/** `also` is a further column to show. */
function Row({ card, also, isSoft }: { card: ClusterCard; also: string; isSoft: boolean }) {
  const figures = new Map(card.figures);
  const [vertices, edges] = ["vertices", "edges"].map((name) => Number(figures.get(name)));
  const shared = isSoft ? card.kinds.reduce((sum, { count }) => sum + count, -vertices) : 0;
  const shown = ["cluster", "vertices", "edges"].includes(also)
    ? figures.has("stability")
      ? "stability"
      : "score"
    : also;
  return (
    <>
      <div class="row-head">
        <b>#{card.cluster}</b>
        {Boolean(figures.get("weak")) && <span class="badge">weak</span>}
        <span class="quiet">
          {amount(vertices, "vertex", "vertices")}{" "}
          {shared > 0 ? `+ ${figure(shared)} shared` : `· ${amount(edges, "hyperedge")}`}
        </span>
        <span class="row-score">
          <span class="quiet">{columnTitle(shown)}</span> {figure(figures.get(shown) ?? "")}
        </span>
      </div>
      {card.kinds.length === 0 && (
        <div class="row-kind quiet">{edges > 0 ? "A cluster of hyperedges, with no vertex of its own" : "Empty"}</div>
      )}
      {card.kinds.map(({ name, type, count, members }) => (
        <div class="row-kind">
          <Marker type={type} />
          <span class="quiet row-type">{name}</span>
          <span class="row-names">
            {members.map(({ label, isMatch }, at) => [
              at > 0 && ", ",
              isMatch ? <mark>{abridged(label, 80)}</mark> : <bdi>{abridged(label, 80)}</bdi>,
            ])}
          </span>
          <span class="quiet">{figure(count)}</span>
        </div>
      ))}
    </>
  );
}
