// Has the worker read the input whenever that changes.

import { proxy } from "comlink";
import { useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../core/errors.js";
import { type Engine, Stopped } from "./engine.js";
import type { Input, Reading } from "./job.js";
import type { Description } from "./worker/reading.js";
import type { Sample } from "./worker/sample.js";
import type { Step } from "./worker/session.js";

export interface Preview {
  sample?: Sample;
  /** While it is being read again, that of the last reading. */
  description?: Description;
  /** Only while it is being read. */
  step?: Step;
  error?: string;
  /** The options that would mend that. */
  remedy?: Reading;
}

export function usePreview(engine: Engine, input: Input | undefined): Preview {
  const [state, setState] = useState<Preview & { file?: File }>({});
  useLayoutEffect(() => {
    if (!input) return undefined;
    let isCurrent = true;
    const update = (changes: Preview) => {
      if (isCurrent) setState((old) => ({ ...(old.file === input.file && old), file: input.file, ...changes }));
    };
    let isDone = false;
    const onStep = (step: Step) => {
      if (!isDone) update({ step });
    };
    async function preview(given: Input): Promise<Preview> {
      try {
        update({ sample: await engine.ask((session) => session.sample(given)) });
        return isCurrent
          ? { description: undefined, ...(await engine.ask((session) => session.describe(given, proxy(onStep)))) }
          : {};
      } catch (error) {
        return error instanceof Stopped ? {} : { description: undefined, error: messageOf(error) };
      }
    }
    update({ step: { stage: "read", done: 0, total: 0 }, error: undefined, remedy: undefined });
    void preview(input).then((outcome) => {
      isDone = true;
      update({ ...outcome, step: undefined });
    });
    return () => void (isCurrent = false);
  }, [input]);
  return state.file === input?.file ? state : {};
}
