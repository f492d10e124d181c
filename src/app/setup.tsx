// The page between a file and its result.

import { proxy } from "comlink";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../core/errors.js";
import type { MethodDefinition } from "../methods/definition.js";
import { commandOf } from "./command.js";
import { DataCard } from "./data-card.js";
import { type Engine, Stopped } from "./engine.js";
import type { OnFiles } from "./files.js";
import type { Input, Job, Saved } from "./job.js";
import { MethodCard } from "./method-card.js";
import { controlsOf, type Entries, optionsOf, said, usualMethodFor } from "./methods.js";
import type { Shown } from "./result-page.js";
import { RunCard, type RunState } from "./run-card.js";
import { usePreview } from "./use-preview.js";
import type { Graphics, Step } from "./worker/session.js";

interface Props {
  /** Other data gets a new page, so that no option outlives the file that it was set for. */
  input: Input;
  /** It reads the input once, for every run and its result. */
  engine: Engine;
  graphics?: Graphics;
  onInput: (input: Input) => void;
  onFiles: OnFiles;
  onResult: (shown: Shown) => void;
}

export function Setup({ input, engine, graphics, onInput, onFiles, onResult }: Props) {
  const [earlier, setEarlier] = useState<Saved>();
  const [chosen, setChosen] = useState<MethodDefinition>();
  const [entriesOf, setEntriesOf] = useState<Partial<Record<string, Entries>>>({});
  const [backends, setBackends] = useState<Job["backends"]>();
  const [state, setState] = useState<RunState>({ is: "idle" });
  /** Stands for the run under way. */
  const running = useRef<object>(undefined);
  function cancel() {
    if (running.current) engine.cancel();
    running.current = undefined;
  }
  useLayoutEffect(() => {
    const letGo = engine.hold();
    return () => {
      cancel();
      letGo();
    };
  }, []);
  // A file that is dropped during a run takes its place.
  useLayoutEffect(() => {
    cancel();
    setState({ is: "idle" });
  }, [input]);
  const needsTable = chosen && chosen.needsTable === true;
  const suggests = chosen && controlsOf(chosen, {}).find((control) => control.suggests)?.suggests;
  const hinted = useMemo(() => ({ ...input, needsTable, suggests }), [input, needsTable, suggests]);
  const preview = usePreview(engine, hinted);
  const { description } = preview;
  const form = chosen ?? usualMethodFor(description);
  const entries = entriesOf[form.name] ?? {};
  const options = optionsOf(form, entries, description);
  const job: Job = {
    ...{ input: hinted, method: form.name, options, earlier: "from" in form.options ? earlier : undefined },
    backends: backends ?? [graphics?.adapter?.software === false ? "auto" : "cpu"],
  };
  const command = commandOf(job, description);
  // What was said of one run does not hold for another.
  useLayoutEffect(() => {
    if (!running.current) setState({ is: "idle" });
  }, [command]);

  async function run() {
    const own = (running.current = {});
    const onStep = (step: Step) => {
      if (running.current === own) setState({ is: "running", step });
    };
    onStep({ stage: "start", done: 0, total: 0 });
    try {
      const found = await engine.ask((session) => session.run(job, proxy(onStep)));
      if (running.current !== own) return;
      // Whatever the new page asks comes after this.
      engine.ask((session) => session.accept()).catch(() => undefined);
      setState({ is: "idle" });
      onResult({
        ...found,
        engine,
        title: input.file.name,
        command,
        removed: description?.removed?.map((line) => said(line)),
      });
    } catch (error) {
      if (running.current === own && !(error instanceof Stopped)) setState({ is: "failed", message: messageOf(error) });
    } finally {
      if (running.current === own) running.current = undefined;
    }
  }

  return (
    <div class="setup">
      <fieldset disabled={state.is === "running"}>
        <DataCard {...{ input, preview, onInput, onFiles }} />
        <MethodCard
          {...{ form, entries, earlier }}
          onEarlier={setEarlier}
          fields={controlsOf(form, entries, description)}
          onForm={setChosen}
          onEntries={(changed) => {
            setEntriesOf({ ...entriesOf, [form.name]: changed });
          }}
        />
      </fieldset>
      <RunCard
        {...{ job, command, graphics, state }}
        isReady={!!graphics && !!description && !preview.step && !description.filterError}
        obstacle={description?.filterError ? "Correct the filters first." : undefined}
        onBackends={setBackends}
        onRun={() => void run()}
        onCancel={() => {
          cancel();
          setState({ is: "cancelled" });
        }}
      />
    </div>
  );
}
