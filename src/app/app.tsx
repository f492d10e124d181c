// The app's pages, and what passes between them.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../core/errors.js";
import { Notice, TopBar } from "../views/parts.js";
import { goTo, usePlace } from "../views/place.js";
import { adapterTitle, withOptionNames } from "../views/wording.js";
import { Engine, Stopped } from "./engine.js";
import { DropTarget, type OnFiles } from "./files.js";
import { GpuPage } from "./gpu-page.js";
import type { Input } from "./job.js";
import { ProgressBar } from "./progress.js";
import type { ResultPage, Shown } from "./result-page.js";
import { Setup } from "./setup.js";
import { Start } from "./start.js";
import type { Graphics } from "./worker/session.js";

const STEPS = ["Data", "Method", "Result"];

/** A worker takes a moment to start, so the next one starts before it is needed. */
function startedEngine(): Engine {
  const engine = new Engine();
  // If it cannot start, its first real question says so.
  engine.ask((session) => session.prepare()).catch(() => undefined);
  return engine;
}

function setPage(page: string): void {
  goTo({ page });
}

export function App() {
  const [graphics, setGraphics] = useState<Graphics>();
  const [{ input, dataEngine }, setData] = useState<{ input?: Input; dataEngine?: Engine }>({});
  const [shown, setShown] = useState<Shown>();
  const [opening, setOpening] = useState<{ isBusy?: true; error?: string }>({});
  const [views, setViews] = useState<{ ResultPage: typeof ResultPage }>();
  const opener = useRef<Engine>(undefined);
  const spare = useRef<Engine>(undefined);
  // After a reload, the history may lead to steps that are gone.
  const { page: wanted = "Data" } = usePlace();
  const isThere: Partial<Record<string, unknown>> = { Method: input, Result: shown, GPU: graphics };
  const page = isThere[wanted] ? wanted : "Data";

  useEffect(() => {
    spare.current = startedEngine();
    const engine = new Engine();
    void engine
      .ask((session) => session.graphics())
      .catch((error: unknown) => ({ reason: messageOf(error) }))
      .then((found) => {
        setGraphics(found);
        engine.stop();
      });
    // The libraries for pictures are most of the script, and the first page needs none of them.
    import("./result-page.js").then(setViews, fail);
  }, []);
  useEffect(
    () => document.querySelector<HTMLElement>("main > :not([hidden]) h1")?.focus(),
    [page, shown, shown && views],
  );
  useLayoutEffect(() => shown?.engine.hold(), [shown]);

  function show(result: Shown) {
    setShown(result);
    goTo({ page: "Result", result: undefined });
  }
  function fail(error: unknown) {
    setOpening({ error: messageOf(error) });
    setPage("Data");
  }
  /** Whatever was still being opened gives way. */
  async function open(work: (engine: Engine) => Promise<Input | Shown | { added: File[] }>) {
    opener.current?.stop();
    const engine = (opener.current = spare.current ?? new Engine());
    spare.current = undefined;
    setOpening({ isBusy: true });
    try {
      const opened = await work(engine);
      if (opener.current !== engine) return;
      opener.current = undefined;
      setOpening({});
      if ("overview" in opened) {
        show(opened);
        return;
      }
      if ("file" in opened) setData({ input: opened, dataEngine: engine });
      else if (input) {
        spare.current = engine;
        const kept = input.names.filter(({ file }) => opened.added.every(({ name }) => name !== file.name));
        onInput({ ...input, names: [...kept, ...opened.added.map((file) => ({ file }))] });
      }
      setPage("Method");
    } catch (error) {
      engine.stop();
      if (!(error instanceof Stopped)) fail(error);
    }
  }
  const onFiles: OnFiles = (files, folder) =>
    void open(async (engine) => {
      const isZip = files.length === 1 && /\.zip$/i.test(files[0].name) && (await holdsResult(files[0]));
      if (isZip || files.some(({ name }) => name === "summary.json" || (folder && name === "clusters.tsv"))) {
        const title = folder ?? (isZip ? files[0].name : "Saved result");
        setPage("Data");
        return { engine, title, overview: await engine.ask((session) => session.open(files)) };
      }
      return engine.ask<Input | { added: File[] }>((session) =>
        session.arrange(files, page === "Method" ? input?.file.name : undefined),
      );
    });
  function onInput(changed: Input) {
    setData({ input: changed, dataEngine: changed.file === input?.file ? dataEngine : new Engine() });
  }

  return (
    <>
      <TopBar>
        <nav aria-label="Steps">
          {STEPS.map((name, at) => (
            <button
              aria-current={name === page ? "step" : undefined}
              disabled={[false, !input, !shown][at]}
              onClick={() => {
                setPage(name);
              }}
            >
              <span aria-hidden="true">{at + 1}</span> {name}
            </button>
          ))}
        </nav>
        {graphics && (
          <button
            class="adapter link small"
            title="Check this browser's GPU"
            onClick={() => {
              setPage("GPU");
            }}
          >
            {graphics.adapter ? `WebGPU: ${adapterTitle(graphics.adapter)}` : "No WebGPU: using the CPU"}
          </button>
        )}
      </TopBar>
      <main>
        <div hidden={page !== "Data"}>
          {page === "Data" && (
            <Start onFiles={onFiles} onExample={(example) => void open(example.load)}>
              {opening.isBusy && <ProgressBar step={{ stage: "open", done: 0, total: 0 }} />}
              {opening.error && (
                <Notice kind="error" title="That could not be opened:">
                  {withOptionNames(opening.error)}
                </Notice>
              )}
            </Start>
          )}
        </div>
        <div hidden={page !== "Method"}>
          {input && dataEngine && (
            <Setup key={dataEngine} engine={dataEngine} {...{ input, graphics, onFiles, onInput }} onResult={show} />
          )}
        </div>
        <div hidden={page !== "Result"}>{shown && views && <views.ResultPage key={shown} {...shown} />}</div>
        <div hidden={page !== "GPU"}>{graphics && <GpuPage graphics={graphics} />}</div>
      </main>
      <DropTarget onFiles={onFiles} onError={fail} />
    </>
  );
}

/** By the list of files at its end. Any other zip holds data, unless it is damaged and has no such list. */
async function holdsResult(zip: File): Promise<boolean> {
  const end = await zip.slice(-(2 ** 16)).text();
  return /summary\.json|clusters\.tsv/.test(end) || !end.includes("PK\x05\x06");
}
