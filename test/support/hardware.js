// A software adapter that passes for hardware, so that `auto` considers it, and faults to give its devices.

import { node } from "../../src/node/platform.ts";
import { measured } from "../../src/runtime/choose-backend.ts";

/** Measurements by which `auto` takes the GPU for any input that it measures for. */
export const QUICK_GPU = { cpu: { entry: 1e-6, wait: 0 }, gpu: { entry: 1e-12, wait: 1e-6 } };

/** Every device that it opens has `sabotage` done to it. `speeds` are taken as measured already. */
export function platformWhere(sabotage, speeds) {
  const opened = [];
  async function requestAdapter() {
    const adapter = await node.requestAdapter();
    return {
      info: { description: "hardware", isFallbackAdapter: false },
      limits: adapter.limits,
      async requestDevice(descriptor) {
        const device = await adapter.requestDevice(descriptor);
        opened.push(device);
        sabotage(device);
        return device;
      },
    };
  }
  const platform = { ...node, mayHaveGpu: () => true, requestAdapter, opened };
  if (speeds) measured.set(platform, { ...speeds });
  return platform;
}

/** `edits` has, by shader, a pattern and what replaces it in the code that the device is given. */
export function editShaders(device, edits) {
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ label, code }) => {
    const edited = edits[label] ? code.replace(...edits[label]) : code;
    if (edits[label] && edited === code) throw new Error(`${label} has no ${edits[label][0]} to edit`);
    return create({ label, code: edited });
  };
}
