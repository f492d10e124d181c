// Compiles shaders, ahead of time or on first use, and keeps them for as long as their device lives.

import { codeOf, type Shader } from "./shaders.js";
import { TEXTURE_BINDING } from "./split-shader.js";

/** GPUShaderStage.COMPUTE. Dawn defines the named constants only if they are put into the global scope. */
const COMPUTE = 4;

export class Program {
  readonly layout: GPUBindGroupLayout;
  private readonly module: GPUShaderModule;
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private compiled?: Promise<unknown>;

  constructor(
    private readonly device: GPUDevice,
    private readonly shader: Shader,
  ) {
    this.module = device.createShaderModule({ label: shader.name, code: codeOf(shader) });
    const storage = shader.buffers.map(({ binding, writable }): GPUBindGroupLayoutEntry => ({
      binding,
      visibility: COMPUTE,
      buffer: { type: writable ? "storage" : "read-only-storage" },
    }));
    if (shader.spills) {
      const storageTexture = { access: "read-write", format: "r32uint", viewDimension: "2d-array" } as const;
      storage.push({ binding: TEXTURE_BINDING, visibility: COMPUTE, storageTexture });
    }
    this.layout = device.createBindGroupLayout({
      label: shader.name,
      entries: [{ binding: 0, visibility: COMPUTE, buffer: { type: "uniform", hasDynamicOffset: true } }, ...storage],
    });
  }

  pipeline(entryPoint: string): GPUComputePipeline {
    let pipeline = this.pipelines.get(entryPoint);
    if (!pipeline) {
      pipeline = this.device.createComputePipeline(this.descriptorOf(entryPoint));
      this.pipelines.set(entryPoint, pipeline);
    }
    return pipeline;
  }

  /** Compiles all entry points on the driver's threads. One that fails is left to its first use, which tells why. */
  compile(): Promise<unknown> {
    return (this.compiled ??= Promise.allSettled(
      Object.keys(this.shader.entries).map(async (entryPoint) => {
        if (this.pipelines.has(entryPoint)) return;
        this.pipelines.set(entryPoint, await this.device.createComputePipelineAsync(this.descriptorOf(entryPoint)));
      }),
    ));
  }

  private descriptorOf(entryPoint: string): GPUComputePipelineDescriptor {
    return {
      label: `${this.shader.name}:${entryPoint}`,
      layout: this.device.createPipelineLayout({ bindGroupLayouts: [this.layout] }),
      compute: { module: this.module, entryPoint },
    };
  }
}

const programs = new WeakMap<GPUDevice, Map<Shader, Program>>();

export function programOf(device: GPUDevice, shader: Shader): Program {
  const ofDevice = programs.get(device) ?? new Map<Shader, Program>();
  programs.set(device, ofDevice);
  const program = ofDevice.get(shader) ?? new Program(device, shader);
  ofDevice.set(shader, program);
  return program;
}
