// Describes an adapter, and opens a device on it.

import type { AdapterInfo } from "../../result/summary.js";

export function describeAdapter(info: GPUAdapterInfo): AdapterInfo {
  const { vendor, architecture, device, description, isFallbackAdapter } = info;
  const software = isFallbackAdapter || /swiftshader|llvmpipe/i.test(`${architecture} ${device} ${description}`);
  return { vendor, architecture, device, description, software };
}

/** Cards with memory of their own, by their names. NVIDIA's are, but for Tegra; "RX Vega 8" is part of a processor. */
const DISCRETE =
  /^(?!.*tegra).*nvidia|\bRX (?!Vega \d\d?\b(?<!56|64))|radeon(\(tm\))? (pro|vii)|instinct|\barc\S* (pro )?[ab]\d/i;

/** Whether its buffers take the host's memory. WebGPU does not tell, so that is assumed of all but known discrete cards. */
export function sharesMemory({ vendor, architecture, device, description, software }: AdapterInfo): boolean {
  return software || !DISCRETE.test(`${vendor} ${architecture} ${device} ${description}`);
}

/** Asks for the largest buffers, and the most, that the adapter binds. For all else, the default limits do. */
export function openDevice(adapter: GPUAdapter, requiredFeatures: GPUFeatureName[] = []): Promise<GPUDevice> {
  const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage } = adapter.limits;
  const requiredLimits = { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage };
  return adapter.requestDevice({ label: "hyperclust", requiredLimits, requiredFeatures });
}
