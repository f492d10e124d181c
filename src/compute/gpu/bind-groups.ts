// Keeps recent bind groups. Making one costs the host as much as several dispatches, and loops ask for the same again.

import { programOf } from "./pipelines.js";
import type { Placement } from "./placement.js";
import { TEXTURE_BINDING } from "./split-shader.js";

const MOST_KEPT = 4096;

export class BindGroups {
  private readonly kept = new Map<string, GPUBindGroup>();
  private readonly ids = new WeakMap<object, number>();
  private nextId = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly uniforms: GPUBufferBinding,
  ) {}

  of({ shader, pieces }: Placement, spillTexture: GPUTextureView | undefined): GPUBindGroup {
    let key = `${this.idOf(shader)} ${spillTexture ? this.idOf(spillTexture) : ""}`;
    for (const { serial } of pieces) key += ` ${serial}`;
    let group = this.kept.get(key);
    if (group) return group;

    const entries: GPUBindGroupEntry[] = shader.buffers.map(({ binding }, at) => ({
      binding,
      resource: { buffer: pieces[at].buffer },
    }));
    entries.push({ binding: 0, resource: this.uniforms });
    if (spillTexture) entries.push({ binding: TEXTURE_BINDING, resource: spillTexture });
    group = this.device.createBindGroup({ label: shader.name, layout: programOf(this.device, shader).layout, entries });
    if (this.kept.size === MOST_KEPT) this.kept.clear();
    this.kept.set(key, group);
    return group;
  }

  private idOf(thing: object): number {
    let id = this.ids.get(thing);
    if (id === undefined) this.ids.set(thing, (id = this.nextId++));
    return id;
  }
}
