// Where to compute, the button that starts and cancels a run, and the command line that does the same.

import { useEffect, useState } from "preact/hooks";
import { CommandLine } from "../views/details-view.js";
import { Check, Notice, Select } from "../views/parts.js";
import { adapterTitle, withOptionNames } from "../views/wording.js";
import { usualThreads, whyOneThread } from "../web/isolation.js";
import type { Job } from "./job.js";
import { said } from "./methods.js";
import { ProgressBar } from "./progress.js";
import type { Graphics, Step } from "./worker/session.js";

export type RunState =
  { is: "idle" } | { is: "running"; step: Step } | { is: "cancelled" } | { is: "failed"; message: string };

interface Props {
  job: Job;
  command: string;
  graphics?: Graphics;
  state: RunState;
  isReady: boolean;
  /** What has to be put right first. */
  obstacle?: string;
  onBackends: (backends: Job["backends"]) => void;
  onRun: () => void;
  onCancel: () => void;
}

export function RunCard({ job, command, graphics, state, isReady, obstacle, onBackends, onRun, onCancel }: Props) {
  const isRunning = state.is === "running";
  const isBoth = job.backends.length > 1;
  return (
    <section class="card stack run" aria-label="Run">
      {state.is === "failed" && (
        <Notice kind="error" title="The run failed:">
          {said(state.message, job.method)}
        </Notice>
      )}
      <div class="run-row">
        <button
          class={isRunning ? "" : "primary"}
          disabled={!isReady && !isRunning}
          onClick={({ detail }) => {
            // The second half of a double click would undo the first.
            if (detail < 2) (isRunning ? onCancel : onRun)();
          }}
        >
          {isRunning ? "Cancel" : "Find clusters"}
        </button>
        {isRunning && <ProgressBar step={state.step} />}
        {isRunning && <Clock />}
        {!isRunning && graphics?.adapter && (
          <>
            <Select<Job["backends"][number]>
              label="Compute on"
              value={job.backends[0]}
              options={[
                ["gpu", `WebGPU: ${adapterTitle(graphics.adapter)}`],
                ["cpu", "CPU"],
                ["auto", "Whichever is faster"],
              ]}
              onChange={(backend) => {
                onBackends([backend]);
              }}
            />
            <Check
              label="Run on both, and compare"
              isOn={isBoth}
              onChange={(isOn) => {
                onBackends(isOn ? ["gpu", "cpu"] : ["gpu"]);
              }}
            />
          </>
        )}
        {!isRunning && graphics?.reason && (
          <p class="quiet">It will run on the CPU, because {withOptionNames(graphics.reason)}</p>
        )}
        <b role="status">{obstacle ?? (state.is === "cancelled" && "The run was cancelled.")}</b>
      </div>
      {graphics?.adapter?.software && job.backends[0] === "gpu" && !isRunning && (
        <p class="quiet small">This adapter only imitates a GPU, so the CPU will be faster.</p>
      )}
      {job.backends.some((backend) => backend !== "gpu") && !isRunning && <Threads />}
      <CommandLine command={command} />
    </section>
  );
}

function Threads() {
  const [count, reason] = [usualThreads(), whyOneThread()];
  if (reason) return <p class="quiet small">The CPU will use one thread, because {reason}.</p>;
  return count > 1 ? <p class="quiet small">The CPU shares large input among {count} threads.</p> : null;
}

function Clock() {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const started = performance.now();
    const timer = setInterval(() => {
      setSeconds(Math.floor((performance.now() - started) / 1000));
    }, 250);
    return () => {
      clearInterval(timer);
    };
  }, []);
  return <span class="quiet clock">{seconds} s</span>;
}
