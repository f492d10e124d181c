// Every kernel on wgpu, whose compiler and validation are not Dawn's.

import { bundle } from "../support/chromium.js";
import { kernelSuite } from "../support/gpu-suite.js";
import { inDeno } from "./deno.js";

const call = inDeno(() => bundle("test/support/gpu-checks.js"));

kernelSuite(
  (name, argument) => call("check", name, argument),
  () => call("pipelines"),
);
