// Which clusters a vertex is in.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ViewProps } from "./context.js";
import { abridgedApart } from "./data/long-names.js";
import type { NetworkNode } from "./data/network.js";
import { bringIntoSight, useAnswer } from "./hooks.js";
import { LongList } from "./long-list.js";
import { Empty, Marker, SearchBox } from "./parts.js";
import { amount, figure, percent } from "./wording.js";

const MOST_MEMBERSHIPS = 300;

const keyOf = (vertex?: NetworkNode) => JSON.stringify([vertex?.name, vertex?.type]);

export function VerticesView(view: ViewProps) {
  const selected = view.selection.vertex;
  const all = view.overview.summary.vertices;
  const [search, setSearch] = useState(selected?.label ?? "");
  const [total, setTotal] = useState<number>();
  const detail = useRef<HTMLElement>(null);
  const followsList = useRef(true);
  const chosenHere = useRef(keyOf());
  const choose = (vertex: NetworkNode | undefined, isPassing: boolean) => {
    chosenHere.current = keyOf(vertex);
    view.select({ vertex }, isPassing);
  };
  // Another view, or Back, has selected it.
  useLayoutEffect(() => {
    if (!selected || chosenHere.current === keyOf(selected)) return;
    chosenHere.current = keyOf(selected);
    followsList.current = false;
    setSearch(selected.label);
    bringIntoSight(detail.current);
  }, [keyOf(selected)]);
  return (
    <div class="split">
      <div class="card list-pane">
        <div class="list-tools">
          <SearchBox
            label="Search vertices"
            hint="Search by name"
            value={search}
            onInput={(text) => {
              followsList.current = true;
              setSearch(text);
            }}
          />
          <span class="quiet" role="status">
            {total !== undefined && total < all && `${figure(total)} of `}
            {total !== undefined && `${amount(all, "vertex", "vertices")}, those in the most clusters first`}
          </span>
        </div>
        {total === 0 && <Empty title="No vertex matches">Only vertices that are in a cluster are listed.</Empty>}
        <LongList
          label="Vertices"
          rowHeight={38}
          version={`?${search}`}
          load={(first, count) => view.catalogue.vertices(search, first, count)}
          row={({ typeIndex, short, type, clusterCount }) => (
            <div class="row-kind">
              <Marker type={typeIndex} />
              <span class="row-names">
                <bdi>{short}</bdi>
              </span>
              <span class="quiet row-type">{type}</span>
              <span class="quiet row-count">{amount(clusterCount, "cluster")}</span>
            </div>
          )}
          isSelected={({ name, type, vertex }) =>
            name === selected?.name && type === selected.type && vertex === (selected.vertex ?? vertex)
          }
          onSelect={choose}
          onList={(count, first) => {
            setTotal(count);
            if (followsList.current) choose(first, true);
          }}
        />
      </div>
      <article ref={detail} class="card detail" aria-label="Clusters of the vertex">
        {selected ? (
          <Memberships {...view} vertex={selected} />
        ) : (
          <Empty title="No vertex is selected">Pick one from the list to see its clusters.</Empty>
        )}
      </article>
    </div>
  );
}

function Memberships({ catalogue, openCluster, openVertex, ...props }: ViewProps & { vertex: NetworkNode }) {
  const found = useAnswer(
    async () => ({
      vertex: props.vertex,
      ...(await catalogue.memberships(props.vertex, MOST_MEMBERSHIPS)),
      similar: await catalogue.similar(props.vertex),
    }),
    [keyOf(props.vertex)],
  );
  if (!found) return null;
  const { vertex, total, slight, memberships, similar } = found;
  const shortNames = abridgedApart(similar?.map(({ label }) => label) ?? [], 40);
  const listed = memberships.filter(({ isSlight }) => !isSlight).length;
  return (
    <>
      <header>
        <h2>
          <bdi>{vertex.label}</bdi>{" "}
          <span class="quiet">
            {[vertex.type, vertex.name !== vertex.label && vertex.name].filter(Boolean).join(" ")}
          </span>
        </h2>
        <p class="quiet">
          {total === 0 ? "It is in none of the listed clusters." : `It is a member of ${amount(total, "cluster")}.`}
          {slight > 0 && ` It has a slight share in ${figure(slight)} more, which does not count.`}
          {total > listed && ` ${figure(listed)} of them are listed here, and all in vertices.tsv.`}
        </p>
      </header>
      {!similar && <p class="quiet">This report is too short to tell similar names. Open its folder in the app.</p>}
      {similar && similar.length > 0 && (
        <section aria-label="Similar names">
          <h3>
            Similar names <span class="quiet">spread over the clusters most like it</span>
          </h3>
          <div class="chips">
            {similar.map((other, at) => (
              <button
                class="chip"
                onClick={() => {
                  openVertex(other);
                }}
              >
                <bdi>{shortNames[at]}</bdi>
              </button>
            ))}
          </div>
        </section>
      )}
      <div class="memberships">
        {memberships.map(({ cluster, caption, membership, role, isSlight }) => (
          <button
            onClick={() => {
              openCluster(cluster);
            }}
          >
            <b>#{cluster}</b>
            <span class="row-names">
              <bdi>{caption}</bdi> {isSlight && <span class="quiet">(slight)</span>}
              {role && <span class="quiet">as {role === "both" ? "source and target" : role}</span>}
            </span>
            <span class="bar" aria-hidden="true">
              <span style={{ width: `${100 * membership}%` }} />
            </span>
            <span class="share">{percent(membership)}</span>
          </button>
        ))}
      </div>
    </>
  );
}
