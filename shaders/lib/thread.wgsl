// Thread numbering. A dispatch folds into two dimensions, since one holds only 65,535 workgroups.
// The host reads GROUP from here. Every shader's Params has `threads`, the number that have work.

const GROUP = 128u;
const NONE = 0x7fffffffu;

struct Thread {
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
}

fn groupOf(thread: Thread) -> u32 {
  return thread.group.y * thread.groups.x + thread.group.x;
}

fn indexOf(thread: Thread) -> u32 {
  return groupOf(thread) * GROUP + thread.lane;
}
