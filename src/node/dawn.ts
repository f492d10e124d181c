// WebGPU in Node, through Dawn.

import { existsSync } from "node:fs";
import { NoGpuError } from "../core/errors.js";
import { findSwiftShader } from "./swiftshader.js";

type Dawn = typeof import("webgpu");

/** The variables by which a user names the Vulkan drivers. Their choice stands, even if it yields no adapter. */
const DRIVER_VARIABLES = ["VK_ICD_FILENAMES", "VK_DRIVER_FILES"];

/** Dawn otherwise rounds timestamps to 65 µs, as a browser must, which is longer than most dispatches. */
const FLAGS = ["disable-dawn-features=timestamp_quantization"];

/** Kept for the life of the process: if it is collected while a device lives, the process crashes. */
let instance: Promise<GPU> | undefined;
const rejected: GPU[] = [];

/** Linux reaches every GPU through one of these. */
const DEVICE_FILES = ["/dev/dri", "/dev/nvidiactl", "/dev/nvmap", "/dev/dxg", "/dev/mali0", "/dev/kgsl-3d0"];

/** Spares a machine without a GPU the time, and the drivers' messages, of looking for one. */
export function mayHaveGpu(): boolean {
  return process.platform !== "linux" || DEVICE_FILES.some(existsSync);
}

export async function requestAdapter(): Promise<GPUAdapter> {
  const adapter = await adapterOf(await (instance ??= createInstance()));
  if (adapter) return adapter;
  const variable = DRIVER_VARIABLES.find((name) => process.env[name]);
  const hint = variable ? ` among the drivers that ${variable} names: correct or unset it, or` : ":";
  throw new NoGpuError(
    `no WebGPU adapter was found${hint} ${installAdvice()}. To do without one, set \`backend\` to cpu`,
  );
}

async function createInstance(): Promise<GPU> {
  const dawn = await loadDawn();
  const gpu = dawn.create(FLAGS);
  const swiftShader = DRIVER_VARIABLES.some((name) => process.env[name]) ? undefined : findSwiftShader();
  if (!swiftShader || (await adapterOf(gpu))) return gpu;
  rejected.push(gpu);
  process.env.VK_ICD_FILENAMES = swiftShader;
  try {
    const software = dawn.create(FLAGS);
    // The first request reads the variable.
    await adapterOf(software);
    return software;
  } finally {
    delete process.env.VK_ICD_FILENAMES;
  }
}

function adapterOf(gpu: GPU): Promise<GPUAdapter | null> {
  return gpu.requestAdapter({ powerPreference: "high-performance" });
}

async function loadDawn(): Promise<Dawn> {
  try {
    return await import("webgpu");
  } catch (cause) {
    const { loadFaultOf, thisSystem } = await import("./dawn-faults.js");
    throw new NoGpuError(`${loadFaultOf(cause, thisSystem())}, or set \`backend\` to cpu`, { cause });
  }
}

function installAdvice(): string {
  if (process.platform === "darwin") return "use a Mac whose GPU has Metal";
  if (process.platform === "win32") return "install a current graphics driver with Direct3D 12";
  return (
    "install your GPU's Vulkan driver (on Debian or Ubuntu, mesa-vulkan-drivers for AMD and Intel, or NVIDIA's own). " +
    'Without a GPU, Chromium brings a software adapter ("apt-get install chromium libvulkan1"), as does Mesa 25 or later'
  );
}
