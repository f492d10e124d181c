// A result's totals, and its views under tabs. The app and the report both show this.

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { ClustersView } from "./clusters-view.js";
import type { ViewProps } from "./context.js";
import { DetailsView } from "./details-view.js";
import { placeAfter } from "./hooks.js";
import { MapView } from "./map/map-view.js";
import { Boundary } from "./parts.js";
import { EmbeddingView } from "./pictures/embedding.js";
import { BackboneView, MembershipsView } from "./pictures/heat-maps.js";
import { OverlapView } from "./pictures/overlap-map.js";
import { ScoresView } from "./pictures/scores.js";
import { TreeView } from "./pictures/tree.js";
import { goTo, type Place, usePlace } from "./place.js";
import { Remarks, type RemarksProps } from "./remarks.js";
import { VerticesView } from "./vertices-view.js";
import { clusterWords, duration, figure, scoreWording, whereItRan } from "./wording.js";

interface Props extends RemarksProps, Pick<ViewProps, "catalogue"> {
  title: string;
  actions?: ComponentChildren;
  /** Shown under the totals. */
  children?: ComponentChildren;
  /** The command line that gives this result. */
  command?: string;
}

export function Explorer({ title, overview, catalogue, actions, children, command, removed, nameOfOption }: Props) {
  const { summary } = overview;
  const { application } = summary as { application?: string };
  const clusters = summary.clusters - overview.emptyRows;
  // The history may still hold places in an earlier result.
  const result = `${summary.method} ${summary.seconds}`;
  const place = usePlace();
  const { tab = overview.map ? "Map" : "Clusters", cluster, vertex }: Place = place.result === result ? place : {};
  const go = (changes: Place, isPassing?: boolean) => {
    goTo(place.result === result ? changes : { result, tab, cluster, vertex, ...changes }, isPassing);
  };
  const [seen] = useState(() => new Set<string>());
  seen.add(tab);
  const show = (name: string, selection?: Place) => {
    go({ tab: name, ...selection });
    document.getElementById(tabId(name))?.focus();
  };
  const view: ViewProps = {
    overview,
    catalogue,
    selection: { cluster, vertex },
    select: go,
    openCluster(opened) {
      show("Clusters", { cluster: opened });
    },
    openVertex(node) {
      show("Vertices", { vertex: node });
    },
  };
  const views: [string, VNode | false][] = [
    ["Map", overview.map !== undefined && <MapView {...view} map={overview.map} />],
    ["Clusters", <ClustersView {...view} isInSight={tab === "Clusters"} />],
    ["Vertices", <VerticesView {...view} />],
    ["Overlap map", (summary.assigns === "edges" || overview.overlaps !== undefined) && <OverlapView {...view} />],
    ["Backbone", overview.backbones.length > 0 && <BackboneView {...view} />],
    ["Memberships", overview.memberships.length > 0 && <MembershipsView {...view} />],
    ["Tree", overview.tree !== undefined && <TreeView {...view} />],
    ["Embedding", ("eigenvalues" in summary || overview.embedding !== undefined) && <EmbeddingView {...view} />],
    ["Scores and sizes", <ScoresView {...view} />],
    ["Details", <DetailsView {...view} command={command} />],
  ];
  const offered = views.filter(([, content]) => content);
  const names = offered.map(([name]) => name);

  return (
    <div class="explorer">
      <div class="headline">
        <div>
          <h1 tabIndex={-1}>{title}</h1>
          <p class="quiet">
            <b>{application ? `${application}, by ${summary.method},` : summary.method}</b> in{" "}
            {duration(summary.seconds)} on {whereItRan(summary)}
          </p>
        </div>
        <dl class="totals">
          <Total name={clusterWords(summary)[Number(clusters !== 1)]} value={clusters} />
          <Total name={scoreWording(summary).total} value={summary.score} />
          <Total name="vertices" value={summary.vertices} />
          <Total name="hyperedges" value={summary.edges} />
        </dl>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
      <Remarks {...{ overview, removed, nameOfOption }} />
      <div
        class="tabs"
        role="tablist"
        aria-label="Views"
        onKeyDown={(event) => {
          const place = placeAfter(event.key, names.indexOf(tab), names.length);
          if (place === undefined) return;
          event.preventDefault();
          show(names[place]);
        }}
      >
        {names.map((name) => (
          <button
            role="tab"
            id={tabId(name)}
            aria-selected={name === tab}
            aria-controls={`${tabId(name)}-panel`}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => {
              go({ tab: name });
            }}
          >
            {name}
          </button>
        ))}
      </div>
      {offered.map(([name, content]) => (
        <section role="tabpanel" id={`${tabId(name)}-panel`} aria-labelledby={tabId(name)} hidden={name !== tab}>
          {seen.has(name) && <Boundary>{content}</Boundary>}
        </section>
      ))}
    </div>
  );
}

function tabId(name: string): string {
  return `tab-${name.toLowerCase().replaceAll(" ", "-")}`;
}

function Total({ name, value }: { name: string; value: number }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{figure(value)}</dd>
    </div>
  );
}
