import { figure } from "../views/wording.js";
import type { Step } from "./worker/session.js";

const DOINGS: Partial<Record<string, string>> = {
  read: "Reading the file",
  start: "Setting up",
  cluster: "Finding clusters",
  bound: "Checking how dense they could be",
  eigen: "Placing the vertices",
  kmeans: "Grouping the vertices",
  divide: "Halving clusters",
  refine: "Improving the clusters",
  factorise: "Fitting the memberships",
  scan: "Trying numbers of clusters",
  search: "Searching for communities",
  views: "Preparing the views",
  open: "Opening",
};

export function ProgressBar({ step: { stage, done, total, backend } }: { step: Step }) {
  const doing = `${DOINGS[stage] ?? stage}${backend ? ` on ${backend === "gpu" ? "WebGPU" : "the CPU"}` : ""}`;
  return (
    <div class="progress">
      <div>
        <span role="status">{doing}…</span>
        <span class="quiet">
          {stage === "cluster" && `${figure(done)} of ${figure(total)} hyperedges, `}
          {total > 0 && `${Math.floor((100 * done) / total)}%`}
        </span>
      </div>
      {total > 0 ? (
        <progress key="known" aria-label={doing} max={total} value={done} />
      ) : (
        <progress aria-label={doing} />
      )}
    </div>
  );
}
