// A result in the app: the explorer, with downloads, and the comparison of the two backends.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../core/errors.js";
import type { Overview } from "../views/data/overview.js";
import { fileStem } from "../views/download.js";
import { Explorer } from "../views/explorer.js";
import { DataTable, Notice } from "../views/parts.js";
import { duration, figure, scoreWording, whereItRan, withOptionNames } from "../views/wording.js";
import type { Engine } from "./engine.js";
import { labelOfOption } from "./methods.js";
import { saveBlocks } from "./save.js";
import type { Comparison } from "./worker/compare.js";

export interface Shown {
  engine: Engine;
  title: string;
  overview: Overview;
  /** Only if it was computed here, and not reopened. */
  command?: string;
  comparison?: Comparison;
  /** What the filters removed. */
  removed?: string[];
}

const REPORT = ["html", "Report", "These views, in one file to pass on"];
const DOWNLOADS = [
  ["zip", "Result", "All tables. It can be reopened here"],
  REPORT,
  ["xlsx", "Excel workbook", "Clusters and their members"],
  ["csv", "CSV table", "A row for each membership"],
  ["graphml", "GraphML", "For Gephi and Cytoscape"],
  ["json", "HIF", "The hypergraph with its clusters"],
];

export function ResultPage({ engine, title, overview, command, comparison, removed }: Shown) {
  const menu = useRef<HTMLDivElement>(null);
  const [outcome, setOutcome] = useState<{ isBusy?: true; error?: string; warnings?: string[] }>({});
  const [isSaved, setSaved] = useState(!command);
  useLayoutEffect(() => {
    if (isSaved && !outcome.isBusy) return undefined;
    const ask = (event: Event) => {
      event.preventDefault();
    };
    addEventListener("beforeunload", ask);
    return () => {
      removeEventListener("beforeunload", ask);
    };
  }, [isSaved, outcome.isBusy]);
  async function save(ending: string) {
    menu.current?.hidePopover();
    setOutcome({ isBusy: true });
    // The download goes on if other data is opened meanwhile.
    const letGo = engine.hold();
    try {
      const name = `${fileStem(title.replace(/(\.\w{1,8}){1,2}$/, ""))}${command ? `-${overview.summary.method}` : ""}.${ending}`;
      const template = ending === "html" ? await (await fetch("report.html")).text() : "";
      const { file, warnings } = await engine.ask((session) => session.openFile(name, title, template));
      const isWhole = await saveBlocks(name, () => engine.ask((session) => session.nextBlock(file))).finally(() =>
        engine.ask((session) => session.closeFile(file)),
      );
      setOutcome({ warnings });
      if (ending === "zip" && isWhole) setSaved(true);
    } catch (error) {
      setOutcome({ error: messageOf(error) });
    } finally {
      letGo();
    }
  }
  const actions = (
    <>
      <button class="primary" popovertarget="downloads" aria-busy={outcome.isBusy}>
        {outcome.isBusy ? "Preparing…" : "Download"}
      </button>
      <div ref={menu} id="downloads" class="menu" popover="auto">
        {(command ? DOWNLOADS : [REPORT]).map(([ending, name, about]) => (
          <button onClick={() => void save(ending)}>
            <span>
              <b>{name}</b> <span class="quiet">.{ending}</span>
            </span>
            <span class="quiet small">{about}</span>
          </button>
        ))}
      </div>
    </>
  );
  return (
    <Explorer
      {...{ title, overview, command, actions, removed }}
      catalogue={engine.catalogue}
      nameOfOption={command ? (option) => labelOfOption(option, overview.summary.method) : undefined}
    >
      {outcome.error && (
        <Notice kind="error" title="The download failed:">
          {withOptionNames(outcome.error)}
        </Notice>
      )}
      {outcome.warnings?.map((warning) => (
        <Notice kind="warning">{withOptionNames(warning)}</Notice>
      ))}
      {comparison && <Compared {...comparison} />}
    </Explorer>
  );
}

function Compared({ runs, of, ari }: Comparison) {
  const [gpu, cpu] = runs;
  const ratio = cpu.seconds / gpu.seconds;
  const [faster, times] = ratio >= 1 ? ["WebGPU", ratio] : ["The CPU", 1 / ratio];
  return (
    <section class="card comparison" aria-label="WebGPU against the CPU">
      <DataTable
        label="Both runs"
        header={["computed on", "time", "clusters", scoreWording(gpu).total]}
        rows={runs.map((run) => [whereItRan(run), duration(run.seconds), figure(run.clusters), figure(run.score)])}
      />
      <div>
        <p>
          <b>{ari === 1 ? "Both found the same clusters." : `They agree to ${Math.min(ari, 0.999).toFixed(3)}.`}</b>{" "}
          <span class="quiet">
            The adjusted Rand index over the {of} is {ari === 1 ? "1" : "1 for the same clusters, and 0 by chance"}.
          </span>
        </p>
        <p class="quiet">
          {gpu.adapter?.software
            ? "This adapter is software, so its time says nothing of a real GPU."
            : `${faster} was ${times.toFixed(1)} times as fast. WebGPU's time includes compiling the shaders.`}{" "}
          The views show WebGPU's result.
        </p>
      </div>
    </section>
  );
}
