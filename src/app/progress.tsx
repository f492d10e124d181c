import { STAGES } from "../core/progress.js";
import { figure } from "../views/wording.js";
import type { Step } from "./worker/session.js";

const DOINGS: Record<Step["stage"], string> = {
  ...STAGES,
  start: "Setting up",
  views: "Drawing the map",
  open: "Opening",
};

const PLACES: Partial<Record<string, string>> = { gpu: " on WebGPU", cpu: " on the CPU" };

export function ProgressBar({ step: { stage, done, total, backend = "auto" } }: { step: Step }) {
  const doing = `${DOINGS[stage]}${PLACES[backend] ?? ""}`;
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
