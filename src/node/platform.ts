// Node's adapters and threads.

import type { Platform } from "../compute/platform.js";
import { mayHaveGpu, requestAdapter } from "./dawn.js";
import { startHelpers } from "./threads.js";

export const node: Platform = { requestAdapter, mayHaveGpu, startHelpers };
