// The options that say where a call computes, and how it survives an interruption.

import type { OptionsOf, Schema } from "../core/options.js";
import { PROGRESS_OPTIONS } from "../core/progress.js";
import { AS_PATH, AS_TEXT, integerFrom, numberFrom, objectWith, oneOf, ruleFor, someText } from "../core/rules.js";

export const BACKEND_OPTIONS = {
  backend: {
    rule: oneOf(["auto", "gpu", "cpu", "reference"]),
    help: "where to compute; auto takes a hardware GPU if a short measurement says that it is the faster",
    defaultText: "auto",
  },
  threads: {
    rule: integerFrom(1, 256),
    help: "the threads of the cpu backend; the result does not depend on them",
    defaultText: "one a core, for large input",
  },
  device: { rule: objectWith<GPUDevice>("queue", "a GPUDevice"), help: "the caller's own device, which is left open" },
  maxMemory: {
    rule: numberFrom(1),
    help: "refuse a run that is expected to need more megabytes",
    defaultText: "what the machine has",
    flag: { value: "MB" },
  },
  maxDeviceMemory: {
    rule: numberFrom(1),
    help: "as `maxMemory`, for the GPU, whose size WebGPU does not tell",
    defaultText: "no limit",
    flag: { value: "MB" },
  },
} satisfies Schema;

/** Its form is checked where it is opened, by a message that shows no password. */
const aRedisUrl = ruleFor<string>("a Redis URL, as text", (value) => typeof value === "string", AS_TEXT);

export const SESSION_OPTIONS = {
  ...BACKEND_OPTIONS,
  checkpoint: {
    rule: someText("the path of a folder", AS_PATH),
    help: "in Node, keep the progress in this folder, and resume from it",
    flag: { value: "folder" },
  },
  queue: {
    rule: { ...aRedisUrl, secret: true },
    help: "in Node, spread the work over the workers of this Redis, such as redis://host:6379",
    flag: { value: "url" },
  },
  ...PROGRESS_OPTIONS,
} satisfies Schema;

export type BackendOptions = OptionsOf<typeof BACKEND_OPTIONS>;
export type SessionOptions = OptionsOf<typeof SESSION_OPTIONS>;
