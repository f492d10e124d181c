// Spares a hub's counter an atomic operation from every lane: a workgroup remembers what it has sent lately.

const SEEN_SLOTS = 256u;

var<workgroup> seen: array<atomic<u32>, SEEN_SLOTS>;

// True for the first lane that brings this tag to this slot, and again whenever another tag has come between.
fn isNewIn(slot: u32, tag: u32) -> bool {
  return atomicExchange(&seen[slot % SEEN_SLOTS], tag + 1u) != tag + 1u;
}

fn isNew(key: u32) -> bool {
  return isNewIn(key, key);
}
