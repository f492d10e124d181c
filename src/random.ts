// Seeded random numbers, the same on every machine.

/** Gives a number in [0, 1) that single precision holds exactly, so that all backends see the same one. */
export type Random = () => number;

/** A Weyl sequence through an integer hash. */
export function seededRandom(seed: number): Random {
  let state = mix(seed);
  return () => (mix((state = (state + 0x9e3779b9) | 0)) >>> 8) / 2 ** 24;
}

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** The numbers from 0 up to `length`, in random order. */
export function shuffled(length: number, random: Random): Uint32Array {
  const order = new Uint32Array(length);
  for (let next = 0; next < length; next++) {
    const place = Math.floor(random() * (next + 1));
    order[next] = order[place];
    order[place] = next;
  }
  return order;
}
