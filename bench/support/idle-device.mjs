// One build's `dense` on a GPU that takes no time. A run on a real adapter is taped: all that the host read back. Then
// the same call runs on Dawn's null adapter, which does no work, and hears the tape instead. What remains is the host's time.
//   idle-device.mjs BUILT_CHECKOUT TRIPLES TAPE RUNS

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import { create, globals } from "webgpu";
import { qualityOfLabels } from "./quality.mjs";

const [build, input, tapePath, runs] = process.argv.slice(2);
const { dense, read } = await import(pathToFileURL(resolve(build, "dist/node.js")));
const hypergraph = await read(input, { format: "edges", header: false });
if (hypergraph.pins.length !== 3 * hypergraph.edgeCount) throw new Error(`${input} must hold three vertices a line`);

/** Dawn's instances must outlive their devices. */
const instances = [];
async function deviceOf(flags) {
  instances.push(create(flags));
  const adapter = await instances.at(-1).requestAdapter();
  if (!adapter) throw new Error("there is no adapter; `hyperclust doctor` says why");
  return adapter.requestDevice();
}

/** The null adapter has 512 MiB in all, and some of it goes to uploads. */
const IDLE_BYTES = 4e8;
const STAND_IN_BYTES = 2 ** 27;

/**
 * For a run that needs more, its arrays get tiny buffers, and uploads go to a stand-in. Dawn must then not validate,
 * which spares the host a little for each dispatch, and so favours the build that has more of them.
 */
async function idleDevice(peakBytes) {
  if (peakBytes <= IDLE_BYTES) return deviceOf(["backend=null"]);
  const device = await deviceOf(["backend=null", "enable-dawn-features=skip_validation"]);
  const { STORAGE, COPY_DST } = globals.GPUBufferUsage;
  const { queue } = device;
  const [createBuffer, writeBuffer] = [device.createBuffer.bind(device), queue.writeBuffer.bind(queue)];
  const standIn = createBuffer({ size: STAND_IN_BYTES, usage: COPY_DST });
  device.createBuffer = ({ size, usage }) => createBuffer({ size: usage & STORAGE ? 256 : size, usage });
  queue.writeBuffer = (buffer, ...rest) => writeBuffer(buffer.usage & STORAGE ? standIn : buffer, ...rest);
  return Object.defineProperty(device, "queue", { value: queue });
}

const { prototype } = globals.GPUBuffer;
const { getMappedRange } = prototype;
/** `hear` gets what each readback holds, and returns what the host is to see. */
function runOn(device, hear) {
  prototype.getMappedRange = function (...range) {
    return hear(getMappedRange.apply(this, range));
  };
  return dense(hypergraph, { backend: "gpu", device, tolerance: 1e-3 });
}

async function record() {
  const readbacks = [];
  const device = await deviceOf([]);
  const { summary, edgeCluster } = await runOn(device, (bytes) => (readbacks.push(bytes.slice(0)), bytes));
  device.destroy();
  const quality = qualityOfLabels({ ...hypergraph, count: hypergraph.edgeCount }, edgeCluster);
  const tape = { readbacks, summary, quality };
  if (runs > 0) writeFileSync(tapePath, serialize(tape));
  return tape;
}

const { readbacks, summary, quality } = existsSync(tapePath) ? deserialize(readFileSync(tapePath)) : await record();
const idle = await idleDevice(summary.gpu.peakBytes);
const seconds = [];
while (seconds.length < runs) {
  const tape = readbacks.values();
  const again = (await runOn(idle, () => tape.next().value)).summary;
  if (again.score !== summary.score || again.gpu.dispatches !== summary.gpu.dispatches || !tape.next().done)
    throw new Error(`the run did not follow ${tapePath}; if that is of another build, delete it`);
  seconds.push(again.seconds);
}
console.log(JSON.stringify({ adapter: summary.adapter, triples: summary.edges, gpu: summary.gpu, quality, seconds }));
idle.destroy();
