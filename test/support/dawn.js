// A Dawn device with the default limits. Without an adapter this throws, and the test fails.

import { requestAdapter } from "../../src/node/dawn.ts";

export async function defaultDevice() {
  return (await requestAdapter()).requestDevice();
}

/** Makes a device report other limits, so that a small test reaches the code for large input. */
export function withLimits(device, limits) {
  const value = {};
  for (const name in device.limits) value[name] = limits[name] ?? device.limits[name];
  return Object.defineProperty(device, "limits", { value, configurable: true });
}
