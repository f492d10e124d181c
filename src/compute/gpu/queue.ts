// Records dispatches, and submits them in short batches. A dispatch only notes a command and writes its parameters
// into the next slot of one uniform buffer. A submit uploads the slots and encodes all commands, in as few compute
// passes as it can. It comes when the slots are full, when the recorded work could keep the device busy for too long,
// or when the host needs a result.

import { constants } from "virtual:shaders";
import { BindGroups } from "./bind-groups.js";
import { type GpuArray, Usage } from "./buffers.js";
import type { ErrorScopes } from "./error-scopes.js";
import type { Limits } from "./limits.js";
import { SpillTexture } from "./spill-texture.js";
import { programOf } from "./pipelines.js";
import { place, type Placement } from "./placement.js";
import type { Cost, Shader } from "./shaders.js";
import { timers } from "./timer.js";
import type { Allocator } from "./allocator.js";

/** A shader with its buffers. */
export interface BoundShader {
  shader: Shader;
  arrays: Record<string, GpuArray | undefined>;
  /** The parameters that a dispatch need not give. */
  fixed: Params;
  /** By entry point, once it has been dispatched. */
  placements: Map<string, Bound>;
}

type Bound = Placement & { group?: GPUBindGroup };

export type Params = Cost & Record<string, number | undefined>;

type Command = { clear: GpuArray } | { bound: Bound; entry: string; groups: number; slot: number };

/** Each dispatch has a slot of this size for its parameters: the alignment that every device accepts. */
const SLOT_BYTES = 256;
const SLOTS = 512;
const SLOT_OFFSETS = new Uint32Array(SLOTS).map((_, slot) => slot * SLOT_BYTES);
/** Operating systems reset a GPU that is busy for about two seconds, so a submit ends at this many visits. */
const SUBMIT_VISITS = 2 ** 26;
const MULTIPLICATIONS_A_VISIT = 32;
const GROUP = constants["lib/thread"].GROUP;

export class Queue {
  dispatches = 0;
  submits = 0;
  bytesMoved = 0;
  private readonly uniforms: GPUBuffer;
  private readonly groups: BindGroups;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private readonly commands: Command[] = [];
  private spillTexture?: SpillTexture;
  private slotsUsed = 0;
  private visits = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly errors: ErrorScopes,
    private readonly allocator: Allocator,
    private readonly limits: Limits,
  ) {
    this.uniforms = allocator.createBuffer(this.slots.byteLength, Usage.UNIFORM | Usage.COPY_DST);
    this.groups = new BindGroups(device, { buffer: this.uniforms, size: SLOT_BYTES });
  }

  clear(array: GpuArray): void {
    this.commands.push({ clear: array });
    this.bytesMoved += array.bytes;
  }

  dispatch({ shader, arrays, fixed, placements }: BoundShader, entry: string, threads: number, params: Params): void {
    if (threads === 0) return;
    let bound = placements.get(entry);
    if (!bound) placements.set(entry, (bound = place(shader, entry, arrays, this.limits)));
    if (bound.rows > (this.spillTexture?.rows ?? 0)) this.growSpillTexture(bound.rows);

    const slot = this.slotsUsed++;
    let offset = slot * SLOT_BYTES;
    for (const { name, type } of bound.shader.params) {
      const value = name === "threads" ? threads : (params[name] ?? fixed[name] ?? bound.params.get(name));
      if (value === undefined && shader.entries[entry].params.includes(name))
        throw new Error(`${shader.name}.wgsl needs the parameter ${name}`);
      if (type === "f32") this.slots.setFloat32(offset, value ?? 0, true);
      else this.slots.setUint32(offset, value ?? 0, true);
      offset += 4;
    }
    this.commands.push({ bound, entry, groups: Math.ceil(threads / GROUP), slot });
    const counted = this.bytesMoved;
    this.count(bound, params.visits ?? fixed.visits ?? threads, params.share ?? 1);
    timers.get(this.device)?.note(shader.name, this.bytesMoved - counted);
    this.visits += (params.multiplications ?? 0) / MULTIPLICATIONS_A_VISIT;
    if (this.slotsUsed === SLOTS || this.visits >= SUBMIT_VISITS) this.submit();
  }

  /** For work whose extent only the device knows. Its bytes count once the result is called, times the given factor. */
  countLater(record: () => void): (factor: number) => void {
    const before = this.bytesMoved;
    const timer = timers.get(this.device);
    const firstNoted = timer?.noted ?? 0;
    record();
    const [bytes, endNoted] = [this.bytesMoved - before, timer?.noted ?? 0];
    this.bytesMoved = before;
    return (factor) => {
      this.bytesMoved += Math.ceil(factor * bytes);
      timer?.scaleBytes(firstNoted, endNoted, factor);
    };
  }

  /** Submits what has been recorded, followed by what `finish` encodes. */
  submit(finish?: (encoder: GPUCommandEncoder) => void): void {
    if (this.commands.length === 0 && !finish) return;
    this.errors.watch(() => {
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
    this.spillTexture?.destroy();
  }

  private count({ used, spilled }: Placement, visits: number, share: number): void {
    this.dispatches++;
    this.visits += share * visits;
    for (const { array, buffer } of used) {
      this.bytesMoved += Math.ceil(share * Math.min(array.bytes, visits * 4 * buffer.words.length));
    }
    for (const { array, writable } of spilled) {
      this.bytesMoved += (writable ? 4 : 2) * array.bytes;
      this.visits += array.length;
    }
  }

  private growSpillTexture(rows: number): void {
    this.submit();
    const old = this.spillTexture;
    this.spillTexture = this.errors.watch(() => new SpillTexture(this.device, this.limits.side, rows));
    this.allocator.count(this.spillTexture.bytes);
    this.allocator.count(-(old?.bytes ?? 0));
    old?.destroy();
  }

  private encode(encoder: GPUCommandEncoder): void {
    const timer = timers.get(this.device);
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
      for (const spill of bound.spilled) this.spillTexture?.copyIn(outsidePass(), spill);
      const rows = Math.ceil(groups / this.limits.widestDispatch);
      const wanted = programOf(this.device, bound.shader).pipeline(entry);
      if (timer) pass = outsidePass().beginComputePass(timer.nextPass());
      pass ??= encoder.beginComputePass();
      if (pipeline !== wanted) pass.setPipeline((pipeline = wanted));
      pass.setBindGroup(0, this.groupOf(bound), SLOT_OFFSETS, slot, 1);
      pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
      for (const spill of bound.spilled) if (spill.writable) this.spillTexture?.copyOut(outsidePass(), spill);
    }
    outsidePass();
    timer?.resolve(encoder);
  }

  private groupOf(bound: Bound): GPUBindGroup {
    if (bound.shader.spills) return this.groups.of(bound, this.spillTexture?.view);
    return (bound.group ??= this.groups.of(bound, undefined));
  }
}
