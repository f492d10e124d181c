// A tile of the transpose of one tall block times another, over one slab of their rows. Widths and columns count vec4s.
//
// A tile is `down` by `across`. A team of that many lanes keeps it in registers, 4 by 4 results a lane, and the teams of
// a workgroup take turns at the rows, which they stage in its memory. `slabs` holds the sums of `slabCount` slabs; later
// ones, which come in later dispatches, are added to them. The including shader binds `slabs`, has these in its Params
// with `rows`, `leftWidth` and `rightWidth`, and defines `leftAt(row, column)` and `rightAt(row, column)`.

// #include portion

const SLAB_ROWS = 256u;
const STAGED = 768u;

var<workgroup> staged: array<vec4f, STAGED>;

fn sumTile(job: u32, lane: u32) {
  let down = params.down;
  let across = params.across;
  let tilesAcross = tilesIn(params.rightWidth, across);
  let tiles = tilesAcross * tilesIn(params.leftWidth, down);
  let slab = job / tiles;
  let top = job % tiles / tilesAcross * down;
  let side = job % tilesAcross * across;
  let teamSize = down * across;
  let teams = GROUP / teamSize;
  let ownDown = lane % teamSize / across;
  let ownAcross = lane % across;

  let strip = STAGED / (down + across);
  let rightFirst = strip * down;
  let end = min((slab + 1u) * SLAB_ROWS, params.rows);
  var sums = mat4x4f();
  for (var first = slab * SLAB_ROWS; first < end; first += strip) {
    let count = min(strip, end - first);
    // Columns past the end repeat the last. Their results are dropped.
    for (var at = lane; at < count * down; at += GROUP) {
      staged[at] = leftAt(first + at / down, min(top + at % down, params.leftWidth - 1u));
    }
    for (var at = lane; at < count * across; at += GROUP) {
      staged[rightFirst + at] = rightAt(first + at / across, min(side + at % across, params.rightWidth - 1u));
    }
    workgroupBarrier();
    for (var row = lane / teamSize; row < count; row += teams) {
      let a = staged[row * down + ownDown];
      let b = staged[rightFirst + row * across + ownAcross];
      sums += mat4x4f(a.x * b, a.y * b, a.z * b, a.w * b);
    }
    workgroupBarrier();
  }

  for (var own = 0u; own < 4u; own++) { staged[own * GROUP + lane] = sums[own]; }
  workgroupBarrier();
  for (var at = lane; at < 4u * teamSize; at += GROUP) {
    let row = at / across;
    let column = at % across;
    if (top + row / 4u >= params.leftWidth || side + column >= params.rightWidth) { continue; }
    let first = row % 4u * GROUP + row / 4u * across + column;
    var sum = vec4f();
    for (var team = 0u; team < teams; team++) { sum += staged[first + team * teamSize]; }
    let cell = (4u * (slab % params.slabCount * params.leftWidth + top) + row) * params.rightWidth + side + column;
    if (slab >= params.slabCount) { sum += slabs[cell]; }
    slabs[cell] = sum;
  }
}
