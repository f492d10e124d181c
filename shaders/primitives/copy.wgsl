// A plain copy. Its speed is the most that a kernel can hope for, so `doctor` times it beside them.

// #include thread

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<vec4u>;
@group(0) @binding(2) var<storage, read_write> copied: array<vec4u>;

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let at = indexOf(thread);
  if (at < params.threads) { copied[at] = values[at]; }
}
