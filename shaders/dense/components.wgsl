// Connected components of vertex copies, by a lock-free union-find with a thread for each pin.
// Its trees differ from run to run; their least members, which are the result, do not.

// #include thread
// #include parts
// #include row-at

struct Params { threads: u32 }

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rowStart: array<u32>;
@group(0) @binding(2) var<storage, read> pins: array<u32>;
@group(0) @binding(3) var<storage, read> anchorStart: array<u32>;
@group(0) @binding(4) var<storage, read> anchors: array<u32>;
@group(0) @binding(5) var<storage, read> parts: array<u32>;
@group(0) @binding(6) var<storage, read_write> parent: array<atomic<u32>>;
@group(0) @binding(7) var<storage, read_write> roots: array<atomic<u32>>;

// A one-to-one hash. Linking by it rather than by number keeps the trees shallow whatever the order of the input.
fn priority(copy: u32) -> u32 {
  let mixed = (copy ^ (copy >> 16u)) * 0x9e3779b1u;
  return (mixed ^ (mixed >> 15u)) * 0x85ebca6bu;
}

fn find(start: u32) -> u32 {
  var copy = start;
  var above = atomicLoad(&parent[copy]);
  while (above != copy) {
    let higher = atomicLoad(&parent[above]);
    if (higher != above) { atomicStore(&parent[copy], higher); }
    copy = above;
    above = higher;
  }
  return copy;
}

@compute @workgroup_size(GROUP)
fn start(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads) { return; }
  atomicStore(&parent[copy], copy);
  atomicStore(&roots[copy], NONE);
}

// Joins each pin to the first source of its hyperedge, and marks its copy as used.
@compute @workgroup_size(GROUP)
fn link(thread: Thread) {
  let pin = indexOf(thread);
  if (pin >= params.threads) { return; }
  let edge = rowAt(pin);
  let part = parts[edge];
  if (part == GONE) { return; }
  var a = 2u * pins[pin] + part;
  var b = 2u * anchors[anchorStart[edge]] + part;
  atomicStore(&roots[a], a);
  loop {
    a = find(a);
    b = find(b);
    if (a == b) { break; }
    let child = select(a, b, priority(b) < priority(a));
    let outcome = atomicCompareExchangeWeak(&parent[child], child, a ^ b ^ child);
    if (outcome.exchanged) { break; }
    // Another thread linked the child first; its new parent is certain to be seen here.
    if (child == a) { a = outcome.old_value; } else { b = outcome.old_value; }
  }
}

@compute @workgroup_size(GROUP)
fn findLeast(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads) { return; }
  if (atomicLoad(&roots[copy]) == NONE) { return; }
  let top = find(copy);
  if (copy < atomicLoad(&roots[top])) { atomicMin(&roots[top], copy); }
}

@compute @workgroup_size(GROUP)
fn main(thread: Thread) {
  let copy = indexOf(thread);
  if (copy >= params.threads) { return; }
  if (atomicLoad(&roots[copy]) != NONE) { atomicStore(&roots[copy], atomicLoad(&roots[find(copy)])); }
}
