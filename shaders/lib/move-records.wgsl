// The records of compute/move-kernels.ts, and the scratch of a sub-round.

const SAMPLE = 16u;
const UNIT = 268435456.0;

struct Node { id: u32, firstSlot: u32, firstShare: u32 }
struct Link { place: u32, edge: u32, count: u32, weight: u32 }
struct Edge { firstPin: u32, size: u32, firstSlot: u32 }
struct Share { curve: u32, volume: u32 }

// The scratch has a visit for each node of the batch, then each link's chain of the slots that it made, then the slots.
const STATE = 0u;
const OWN_AFFINITY = 1u;
const OWN_TAX = 2u;
const BEST_WORTH = 3u;
const BEST_PART = 4u;
const OLD_PART = 5u;
const VISIT_WORDS = 6u;

// The bits of STATE.
const VISITED = 1u;
const MAY_LEAVE = 2u;
const OFFERED = 4u;
const MOVED = 8u;

// After a slot's key.
const AFFINITY = 1u;
const EARLIER = 2u;
const SLOT_WORDS = 3u;

fn sampleStride(pins: u32) -> u32 {
  return (pins + SAMPLE - 1u) / SAMPLE;
}
