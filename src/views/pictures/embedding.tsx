// The vertices in the plane of two eigenvectors.

import { dot, type PlotOptions } from "@observablehq/plot";
import { useState } from "preact/hooks";
import { planeOf } from "../../result/embedding-plane.js";
import type { Summary } from "../../result/summary.js";
import type { ViewProps } from "../context.js";
import type { EmbeddingSample } from "../data/overview.js";
import { Check, Empty, Notice, Select } from "../parts.js";
import { figure, isolated } from "../wording.js";
import { Chart, reachable } from "./chart.js";
import { colourOf, shapeOf, SHAPES } from "./palette.js";

type Point = EmbeddingSample["points"][0];
type Spectrum = Summary & { eigenvalues?: number[]; embeddingSampleOf?: string; application?: string };

export function EmbeddingView(view: ViewProps) {
  const { embedding } = view.overview;
  if (!embedding) {
    return (
      <Empty title="The embedding was not saved">Run the method again to see the vertices by their eigenvectors.</Empty>
    );
  }
  if (embedding.dimensions < 2)
    return <Empty title="There is only one eigenvector">Ask for two or more clusters to get a plane.</Empty>;
  return <Scatter {...view} embedding={embedding} />;
}

function Scatter({ embedding, overview: { summary }, openCluster }: ViewProps & { embedding: EmbeddingSample }) {
  const { dimensions, points, captions } = embedding;
  const { embeddingSampleOf: part, eigenvalues, application } = summary as Spectrum;
  const [{ axes: first, isLine }] = useState(() => planeOf(points, part ? [] : eigenvalues));
  const [across, setAcross] = useState(first[0]);
  const [up, setUp] = useState(first[1]);
  const [isUnit, setUnit] = useState(dimensions > 2);
  const axes = Array.from({ length: dimensions }, (_, axis) => [axis, `u${axis + 1}`] as const);
  const along = (axis: number) => (point: Point) => point.values[axis] / ((isUnit && point.length) || 1);
  const legend = captions.map((caption, cluster) => ({
    label: `#${cluster} ${isolated(caption)}`,
    shape: shapeOf(cluster, 4.5),
    colour: colourOf(cluster),
  }));
  if (summary.clusters > captions.length)
    legend.push({ label: "others", shape: shapeOf(0, 4.5), colour: colourOf(-1) });
  const options: PlotOptions = {
    ...{ marginLeft: 56, marginBottom: 44, marginTop: 32, grid: true, inset: 12 },
    x: { label: axes[across][1], tickSpacing: 90, tickFormat: "~g" },
    y: { label: axes[up][1], ticks: 6, tickFormat: "~g" },
    color: { type: "identity" },
    symbol: { type: "identity" },
    marks: [
      dot(points, {
        ...{ x: along(across), y: along(up), r: points.length > 400 ? 3 : 4.5, fillOpacity: 0.75, render: reachable },
        fill: ({ cluster }: Point) => colourOf(cluster),
        symbol: ({ cluster }: Point) => SHAPES.at(cluster) ?? SHAPES[0],
        title: ({ label, cluster }: Point) => `${label}\ncluster ${cluster}`,
      }),
    ],
  };
  const remedy =
    application || part
      ? "A run with more clusters has more of them."
      : "Run it again with --embedding, or in the app, which take further ones of the largest connected part.";
  const chart = (
    <Chart
      title="Embedding"
      controls={
        <>
          <Select label="Across" value={across} options={axes} onChange={setAcross} />
          <Select label="Up" value={up} options={axes} onChange={setUp} />
          <Check label="Rows of length 1" isOn={isUnit} onChange={setUnit} />
        </>
      }
      legend={legend}
      caption={`${points.length < summary.vertices ? `${figure(points.length)} of the` : "All"} ${figure(summary.vertices)} vertices, placed by two eigenvectors${part ? ` of the ${part}` : ""}. Those that lie together are closely tied. Select one to open its cluster.`}
      height={(width) => Math.max(360, Math.min(560, 0.5 * width))}
      options={() => options}
      inputs={[across, up, isUnit]}
      onOpen={(point) => {
        openCluster(points[point].cluster);
      }}
    />
  );
  return (
    <div class="explorer">
      {isLine && <Notice kind="note">On these eigenvectors most vertices lie near a line. {remedy}</Notice>}
      {chart}
    </div>
  );
}
