// Records dispatches, and submits them in short batches.

import { describeAdapter } from "./adapter.js";
import { BindGroups } from "./bind-groups.js";
import { type GpuArray, Usage } from "./buffers.js";
import type { Faults } from "./faults.js";
import type { Limits } from "./limits.js";
import { Overflow } from "./overflow.js";
import { programOf } from "./pipelines.js";
import { place, type Placement } from "./placement.js";
import { constantOf, type Shader } from "./shaders.js";
import type { Store } from "./store.js";

/** A shader with its buffers. */
export interface Binding {
  shader: Shader;
  arrays: Record<string, GpuArray | undefined>;
  /** The parameters that a dispatch need not give. */
  fixed: Params;
  /** By entry point, once it has been dispatched. */
  placements: Map<string, Bound>;
}

type Bound = Placement & { group?: GPUBindGroup };

/**
 * Beside the shader's own, two that measure the work. `visits` is the most elements of one array that the dispatch
 * touches: by default, one a thread. `share` is the part of that which is not skipped.
 */
export type Params = Record<string, number | undefined>;

type Command = { clear: GpuArray } | { bound: Bound; entry: string; groups: number; slot: number };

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
  private readonly uniforms: GPUBuffer;
  private readonly groups: BindGroups;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private readonly commands: Command[] = [];
  private readonly mostTurns: number;
  private overflow?: Overflow;
  private slotsUsed = 0;
  private visits = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly faults: Faults,
    private readonly store: Store,
    private readonly limits: Limits,
  ) {
    this.mostTurns = describeAdapter(device.adapterInfo).software ? MOST_TURNS : 1;
    this.uniforms = store.createBuffer(this.slots.byteLength, Usage.UNIFORM | Usage.COPY_DST);
    this.groups = new BindGroups(device, { buffer: this.uniforms, size: SLOT_BYTES });
  }

  clear(array: GpuArray): void {
    this.commands.push({ clear: array });
    this.bytesMoved += array.bytes;
  }

  dispatch({ shader, arrays, fixed, placements }: Binding, entry: string, threads: number, params: Params): void {
    if (threads === 0) return;
    let bound = placements.get(entry);
    if (!bound) placements.set(entry, (bound = place(shader, entry, arrays, this.limits)));
    if (bound.rows > (this.overflow?.rows ?? 0)) this.growOverflow(bound.rows);

    const slot = this.slotsUsed++;
    const groups = Math.ceil(threads / GROUP);
    let turns = 1;
    for (const [index, { name, float }] of bound.shader.params.entries()) {
      let value = name === "threads" ? threads : (params[name] ?? fixed[name] ?? bound.params[name]);
      if (name === "turns") value = turns = Math.min(Math.ceil(groups / FEWEST_GROUPS), this.mostTurns);
      if (value === undefined) throw new Error(`${shader.name}.wgsl needs the parameter ${name}`);
      if (float) this.slots.setFloat32(slot * SLOT_BYTES + 4 * index, value, true);
      else this.slots.setUint32(slot * SLOT_BYTES + 4 * index, value, true);
    }
    this.commands.push({ bound, entry, groups: Math.ceil(groups / turns), slot });
    this.count(bound, params.visits ?? fixed.visits ?? threads, params.share ?? 1);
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

  close(): void {
    this.uniforms.destroy();
    this.overflow?.destroy();
  }

  private count({ used, guests }: Placement, visits: number, share: number): void {
    this.dispatches++;
    this.visits += share * visits;
    for (const { array, buffer } of used) {
      this.bytesMoved += Math.ceil(share * Math.min(array.bytes, visits * buffer.elementBytes));
    }
    for (const { array, writable } of guests) {
      this.bytesMoved += (writable ? 4 : 2) * array.bytes;
      this.visits += array.length;
    }
  }

  private growOverflow(rows: number): void {
    this.submit();
    const old = this.overflow;
    this.overflow = this.faults.watch(() => new Overflow(this.device, this.limits.side, rows));
    this.store.count(this.overflow.bytes);
    this.store.count(-(old?.bytes ?? 0));
    old?.destroy();
  }

  private encode(encoder: GPUCommandEncoder): void {
    const widest = this.device.limits.maxComputeWorkgroupsPerDimension;
    let pass: GPUComputePassEncoder | undefined;
    let pipeline: GPUComputePipeline | undefined;
    const outsidePass = () => {
      pass?.end();
      pass = pipeline = undefined;
      return encoder;
    };
    for (const command of this.commands.splice(0)) {
      if ("clear" in command) {
        for (const { buffer, bytes } of command.clear.pieces) outsidePass().clearBuffer(buffer, 0, bytes);
        continue;
      }
      const { bound, entry, groups, slot } = command;
      for (const guest of bound.guests) this.overflow?.copyIn(outsidePass(), guest);
      const rows = Math.ceil(groups / widest);
      const wanted = programOf(this.device, bound.shader).pipeline(entry);
      pass ??= encoder.beginComputePass();
      if (pipeline !== wanted) pass.setPipeline((pipeline = wanted));
      pass.setBindGroup(0, this.groupOf(bound), [slot * SLOT_BYTES]);
      pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
      for (const guest of bound.guests) if (guest.writable) this.overflow?.copyOut(outsidePass(), guest);
    }
    outsidePass();
  }

  private groupOf(bound: Bound): GPUBindGroup {
    if (bound.shader.overflows) return this.groups.of(bound, this.overflow?.view);
    return (bound.group ??= this.groups.of(bound, undefined));
  }
}
