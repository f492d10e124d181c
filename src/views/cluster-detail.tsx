// One cluster: its figures, its network, and its members.

import { useState } from "preact/hooks";
import type { ViewProps } from "./context.js";
import type { ClusterCard, Kind, SearchQuery } from "./data/catalogue.js";
import { wordsApart } from "./data/long-names.js";
import { useAnswer } from "./hooks.js";
import { Standing } from "./map/standing.js";
import { Empty, Marker } from "./parts.js";
import { NetworkPicture } from "./pictures/network.js";
import { amount, columnTitle, figure, percent } from "./wording.js";

/** How many members of each kind are shown: at first, and after each "more". */
const STEPS = [24, 200, 1000];

export function ClusterDetail({ cluster, query, ...view }: ViewProps & { cluster: number; query: SearchQuery }) {
  const { catalogue, overview } = view;
  const isSoft = overview.summary.leastMembership !== undefined;
  const [more, setMore] = useState({ cluster, step: 0 });
  const step = more.cluster === cluster ? more.step : 0;
  const found = useAnswer(
    async () => ({ cluster, card: await catalogue.card(cluster, STEPS[step], query.search, query.isWhole) }),
    [cluster, step, query.search, query.isWhole],
  );
  const drawn = useAnswer(async () => ({ cluster, network: await catalogue.network(cluster) }), [cluster]);
  if (!found) return <div class="card detail" />;
  const { card } = found;
  if (!card) {
    return (
      <div class="card detail">
        <Empty title={`Cluster ${found.cluster} is not in this report`}>
          Open the result folder in the app to see it.
        </Empty>
      </div>
    );
  }
  return (
    <article class="card detail" aria-label={`Cluster ${card.cluster}`}>
      <header>
        <h2>
          Cluster {card.cluster} <bdi class="quiet">{card.caption}</bdi>
        </h2>
        <dl class="figures">
          {card.figures
            .filter(([name]) => name !== "weak")
            .map(([name, value]) => (
              <div>
                <dt>{name === "size" && isSoft ? "sum of memberships" : columnTitle(name)}</dt>
                <dd>{figure(value) || "none"}</dd>
              </div>
            ))}
        </dl>
        {isSoft && <Shared card={card} />}
      </header>
      <Standing map={overview.map} cluster={card.cluster} onCluster={view.openCluster} />
      {drawn && (
        <NetworkPicture {...view} {...drawn} edges={Number(card.figures.find(([name]) => name === "edges")?.[1])} />
      )}
      {card.kinds.map((kind) => (
        <Members
          {...view}
          kind={kind}
          onMore={
            step + 1 < STEPS.length && kind.members.length === STEPS[step]
              ? () => {
                  setMore({ cluster, step: step + 1 });
                }
              : undefined
          }
        />
      ))}
      {card.moreKinds > 0 && <p class="quiet">It has members of {amount(card.moreKinds, "further type")}.</p>}
      {card.kinds.some(({ members }) => members.some(({ membership }) => membership < 0.995)) && (
        <p class="quiet small">
          A percentage is the share of a vertex that belongs to this cluster.
          {overview.summary.leastMembership !== undefined && " Vertices with only a slight share are left out."}
        </p>
      )}
    </article>
  );
}

/** A soft cluster has more members than vertices of its own. */
function Shared({ card }: { card: ClusterCard }) {
  const own = Number(new Map(card.figures).get("vertices"));
  const all = card.kinds.reduce((sum, { count }) => sum + count, 0);
  if (all <= own) return null;
  return (
    <p class="quiet">
      It has {amount(all, "member")}: the {figure(own)} that are strongest here, and {figure(all - own)} that it shares.
    </p>
  );
}

function Members({ kind, onMore, openVertex }: ViewProps & { kind: Kind; onMore?: () => void }) {
  const rest = kind.count - kind.members.length;
  const words = wordsApart(
    kind.members.map(({ label }) => label),
    40,
  );
  return (
    <section class="members">
      <h3>
        <Marker type={kind.type} /> {kind.name} <span class="quiet">{figure(kind.count)}</span>
      </h3>
      <div class="chips">
        {kind.members.map((member, at) => (
          <button
            class={member.isMatch ? "chip match" : "chip"}
            title={member.label === member.name ? member.label : `${member.label} (${member.name})`}
            onClick={() => {
              openVertex(member);
            }}
          >
            <bdi>{words[at]}</bdi>
            {member.membership < 0.995 && <span class="quiet">{percent(member.membership)}</span>}
          </button>
        ))}
        {rest > 0 &&
          (onMore ? (
            <button class="link" onClick={onMore}>
              {figure(rest)} more…
            </button>
          ) : (
            <span class="quiet small">and {figure(rest)} more, which vertices.tsv lists</span>
          ))}
      </div>
    </section>
  );
}
