// The degree tax of a volume, from its curve. The including shader binds `curves`.

const CELLS = 1024u;
const WHOLE = 0x80000000u;
const CELL = WHOLE / CELLS;

// The tax and its slope. The slope is taken as straight within a cell.
fn curveAt(curve: u32, volume: u32) -> vec2f {
  let cell = min(volume / CELL, CELLS - 1u);
  let along = f32(min(volume, WHOLE) - cell * CELL) / f32(CELL);
  let knot = curves[curve * (CELLS + 1u) + cell];
  let slope = mix(knot.y, curves[curve * (CELLS + 1u) + cell + 1u].y, along);
  return vec2f(knot.x + along * (knot.y + slope) / f32(2u * CELLS), slope);
}

// A small step goes by the slope, since the difference of two taxes would cancel in f32.
fn rise(curve: u32, volume: u32, added: u32) -> f32 {
  if (added < CELL) { return curveAt(curve, volume + added / 2u).y * f32(added); }
  return (curveAt(curve, volume + added).x - curveAt(curve, volume).x) * f32(WHOLE);
}
