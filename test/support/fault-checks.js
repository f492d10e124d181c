// Destroys a device mid-run, alike under Dawn and in Chromium. `library` is either build of the public API.

import { hypergraphOf, plantedEdges, randomEdges } from "./hypergraphs.js";
import { plantedFolksonomy } from "./taggings.js";

const planted = () => hypergraphOf(plantedEdges({ seed: 2, groups: 4, size: 25 }));

/** Each with the submit at which its device goes, as a share of all. */
export const LOSSES = {
  "dense, early": ["dense", () => hypergraphOf(randomEdges({ seed: 1, vertices: 400, edges: 300 })), {}, 0.02],
  "dense, half-way": [
    "dense",
    () => hypergraphOf(randomEdges({ seed: 2, vertices: 400, edges: 300, directed: true })),
    {},
    0.5,
  ],
  spectral: ["spectral", planted, { k: 4, restarts: 6 }, 0.8],
  fuzzy: ["fuzzy", planted, { k: [4, 4], start: "random", restarts: 3, maxIterations: 10 }, 0.5],
  topics: ["topics", plantedFolksonomy, { k: 8, restarts: 3 }, 0.7],
  communities: ["communities", planted, { restarts: 1, hierarchy: false }, 0.6],
  modularity: ["modularity", planted, { restarts: 2 }, 0.7],
};

/** Calls `act` before the device's nth submit. Returns a function that tells how many there were. */
export function atSubmit(device, nth, act) {
  const submit = Object.getPrototypeOf(device.queue).submit;
  let count = 0;
  Object.defineProperty(device, "queue", { value: device.queue, configurable: true });
  device.queue.submit = function (buffers) {
    if (++count === nth) act();
    return submit.call(this, buffers);
  };
  return () => count;
}

export async function checkLoss(library, device, name) {
  const [method, input, options, share] = LOSSES[name];
  const run = () => library[method](input(), { ...options, backend: "gpu", device });
  const submits = atSubmit(device, 0);
  const undisturbed = await run();
  atSubmit(device, Math.ceil(share * submits()), () => device.destroy());
  const recovered = await run();
  const essence = ({ clusters, members, edgeCluster }) => JSON.stringify({ clusters, members, edgeCluster });
  return {
    same: essence(recovered) === essence(undisturbed),
    warnings: recovered.summary.warnings.filter((warning) => !undisturbed.summary.warnings.includes(warning)),
    workRedone: recovered.summary.gpu.dispatches / undisturbed.summary.gpu.dispatches,
  };
}
