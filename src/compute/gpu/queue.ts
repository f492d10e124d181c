// Records dispatches, and submits them in short batches.

import { describeAdapter } from "./adapter.js";
import { type GpuArray, Usage } from "./buffers.js";
import type { Faults } from "./faults.js";
import { programOf } from "./pipelines.js";
import { buffersOf, constantOf, type Shader } from "./shaders.js";

/** A shader with its buffers. */
export interface Binding {
  shader: Shader;
  arrays: Record<string, GpuArray | undefined>;
  group?: GPUBindGroup;
}

/**
 * Beside the shader's own, two that measure the work. `visits` is the most elements of one array that the dispatch
 * touches: by default, one a thread. `share` is the part of that which is not skipped.
 */
export type Params = Record<string, number | undefined>;

type Command = { clear: GpuArray } | { binding: Binding; entry: string; groups: number; slot: number };

/** Each dispatch has a slot of this size for its parameters: the alignment that every device accepts. */
const SLOT_BYTES = 256;
const SLOTS = 512;
/** Operating systems reset a GPU that is busy for about two seconds, so a submit ends at this many visits. */
const SUBMIT_VISITS = 2 ** 26;
/** On a software adapter, the most workgroups that one stands in for, and how many are left to share among cores. */
const MOST_TURNS = 16;
const FEWEST_GROUPS = 4;
const GROUP = constantOf("lib/thread", "GROUP");

export class Queue {
  dispatches = 0;
  submits = 0;
  bytesMoved = 0;
  readonly uniforms: GPUBuffer;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private readonly commands: Command[] = [];
  private readonly mostTurns: number;
  private slotsUsed = 0;
  private visits = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly faults: Faults,
  ) {
    this.mostTurns = describeAdapter(device.adapterInfo).software ? MOST_TURNS : 1;
    const usage = Usage.UNIFORM | Usage.COPY_DST;
    this.uniforms = faults.watch(() => device.createBuffer({ size: this.slots.byteLength, usage }));
  }

  clear(array: GpuArray): void {
    this.commands.push({ clear: array });
    this.bytesMoved += array.bytes;
  }

  dispatch(binding: Binding, entry: string, threads: number, params: Params): void {
    if (threads === 0) return;
    const slot = this.slotsUsed++;
    const groups = Math.ceil(threads / GROUP);
    const isLight = binding.shader.params.some(({ name }) => name === "turns");
    const turns = isLight ? Math.min(Math.ceil(groups / FEWEST_GROUPS), this.mostTurns) : 1;
    binding.shader.params.forEach(({ name, float }, index) => {
      const value = name === "threads" ? threads : name === "turns" ? turns : params[name];
      if (value === undefined) throw new Error(`${binding.shader.name}.wgsl needs the parameter ${name}`);
      if (float) this.slots.setFloat32(slot * SLOT_BYTES + 4 * index, value, true);
      else this.slots.setUint32(slot * SLOT_BYTES + 4 * index, value, true);
    });
    this.commands.push({ binding, entry, groups: Math.ceil(groups / turns), slot });
    this.dispatches++;
    const { visits = threads, share = 1 } = params;
    for (const { name, elementBytes } of buffersOf(binding.shader, entry)) {
      this.bytesMoved += Math.ceil(share * Math.min(binding.arrays[name]?.bytes ?? 0, visits * elementBytes));
    }
    this.visits += share * visits;
    if (this.slotsUsed === SLOTS || this.visits >= SUBMIT_VISITS) this.submit();
  }

  /** Submits what has been recorded, followed by what `finish` encodes. */
  submit(finish?: (encoder: GPUCommandEncoder) => void): void {
    if (this.commands.length === 0 && !finish) return;
    this.faults.watch(() => {
      this.device.queue.writeBuffer(this.uniforms, 0, this.slots.buffer, 0, this.slotsUsed * SLOT_BYTES);
      const encoder = this.device.createCommandEncoder();
      this.encode(encoder);
      finish?.(encoder);
      this.device.queue.submit([encoder.finish()]);
    });
    this.submits++;
    this.slotsUsed = this.visits = 0;
  }

  private encode(encoder: GPUCommandEncoder): void {
    const widest = this.device.limits.maxComputeWorkgroupsPerDimension;
    let pass: GPUComputePassEncoder | undefined;
    for (const command of this.commands.splice(0)) {
      if ("clear" in command) {
        pass?.end();
        pass = undefined;
        encoder.clearBuffer(command.clear.buffer, 0, command.clear.bytes);
        continue;
      }
      const { binding, entry, groups, slot } = command;
      const rows = Math.ceil(groups / widest);
      pass ??= encoder.beginComputePass();
      pass.setPipeline(programOf(this.device, binding.shader).pipeline(entry));
      pass.setBindGroup(0, (binding.group ??= this.groupOf(binding)), [slot * SLOT_BYTES]);
      pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
    }
    pass?.end();
  }

  private groupOf({ shader, arrays }: Binding): GPUBindGroup {
    const storage = shader.buffers.map(({ name, binding }) => {
      const array = arrays[name];
      if (!array) throw new Error(`${shader.name}.wgsl needs the buffer ${name}`);
      return { binding, resource: { buffer: array.buffer, size: array.bytes } };
    });
    return this.device.createBindGroup({
      label: shader.name,
      layout: programOf(this.device, shader).layout,
      entries: [{ binding: 0, resource: { buffer: this.uniforms, size: SLOT_BYTES } }, ...storage],
    });
  }
}
