// Checks and times this browser's GPU, and gives tables to copy.

import { proxy } from "comlink";
import { useState } from "preact/hooks";
import { messageOf } from "../core/errors.js";
import type { Findings } from "../doctor/examine.js";
import { autoChoiceOf, markdownOf, tablesOf, USUAL_TRIPLES, verdictOf } from "../doctor/tables.js";
import type { AdapterInfo } from "../result/summary.js";
import { CopyButton, DataTable, Notice, Select } from "../views/parts.js";
import { adapterTitle, figure, withOptionNames } from "../views/wording.js";
import { Engine, Stopped } from "./engine.js";
import type { Graphics } from "./worker/session.js";

const SIZES = [USUAL_TRIPLES.software, 100_000, USUAL_TRIPLES.hardware];
const SOFTWARE = "This adapter is software: it runs the shaders on the CPU, and its times say nothing of a real GPU.";

export function GpuPage({ graphics }: { graphics: Graphics }) {
  return (
    <section class="card stack gpu" aria-label="GPU">
      <h1 tabIndex={-1}>Check this browser's GPU</h1>
      {graphics.adapter ? (
        <Checks adapter={graphics.adapter} />
      ) : (
        <Notice kind="note">There is none to check, because {withOptionNames(graphics.reason ?? "")}</Notice>
      )}
    </section>
  );
}

function Checks({ adapter }: { adapter: AdapterInfo }) {
  const [engine] = useState(() => new Engine());
  const [triples, setTriples] = useState(adapter.software ? SIZES[0] : SIZES[2]);
  const [doing, setDoing] = useState<string>();
  const [found, setFound] = useState<Findings>();
  const isBusy = doing !== undefined;
  async function check() {
    let isOver = false;
    const onStep = (step: string) => {
      if (!isOver) setDoing(step);
    };
    setFound(undefined);
    setDoing("checking");
    try {
      setFound(await engine.ask((session) => session.checkGpu(triples, proxy(onStep))));
    } catch (error) {
      if (!(error instanceof Stopped)) setFound({ problem: messageOf(error), checks: [], autoFromPins: null });
    }
    isOver = true;
    engine.stop();
    setDoing(undefined);
  }
  const tables = found ? tablesOf(found, adapter.software) : [];
  const choice = found && !found.problem ? `; auto ${autoChoiceOf(found)}` : "";
  const verdict = found && `Checks: ${withOptionNames(verdictOf(found))}${choice}.`;
  const text = [
    `${adapterTitle(adapter)}; ${navigator.userAgent}`,
    [verdict, adapter.software && SOFTWARE].filter(Boolean).join(" "),
    ...tables.map((table) => markdownOf(table).join("\n")),
  ];
  return (
    <>
      <p>
        <b>{adapterTitle(adapter)}.</b> Every kernel is checked against the reference. Then five methods run on
        generated tags, on WebGPU and on the CPU, and each shader is timed beside a plain copy. Browsers round those
        times, so trust only the larger ones.
      </p>
      {adapter.software && <Notice kind="warning">{SOFTWARE}</Notice>}
      <div class="run-row">
        <button
          class={isBusy ? "" : "primary"}
          onClick={() => {
            if (isBusy) engine.stop();
            else void check();
          }}
        >
          {isBusy ? "Cancel" : "Check and time it"}
        </button>
        <Select
          label="Triples"
          value={triples}
          options={SIZES.map((size) => [size, figure(size)] as const)}
          onChange={setTriples}
        />
        <span role="status">{isBusy && `Now ${doing}…`}</span>
      </div>
      {found && <Notice kind={found.problem ? "error" : "note"}>{verdict}</Notice>}
      {tables.map(({ title, header, rows }) => (
        <div key={title} class="stack">
          <p>{title}.</p>
          <DataTable label={title} header={header} rows={rows} />
        </div>
      ))}
      {found && !isBusy && (
        <div>
          <CopyButton text={text.join("\n\n")}>Copy the findings</CopyButton>
        </div>
      )}
    </>
  );
}
