// Squared distances from a workgroup's points, one a lane, to a few centres. Both are staged in workgroup memory, a few
// columns at a time. Widths and columns count vec4s. The including shader binds `points`, has `rows` and `width` in its
// Params, and defines `centreAt(centre, column)`.

// #include portion

const TILE_CENTRES = 16u;
const TILE_WIDTH = 4u;
// Odd, so that the lanes' rows lie in different banks.
const PITCH = 5u;

var<workgroup> stagedPoints: array<vec4f, GROUP * PITCH>;
var<workgroup> stagedCentres: array<vec4f, TILE_CENTRES * TILE_WIDTH>;

fn squaresTo(point: vec4f, first: u32) -> vec4f {
  let a = point - stagedCentres[first];
  let b = point - stagedCentres[first + 1u];
  let c = point - stagedCentres[first + 2u];
  let d = point - stagedCentres[first + 3u];
  return vec4f(dot(a, a), dot(b, b), dot(c, c), dot(d, d));
}

// Centre `firstCentre + 4 * i + j` is at `[i][j]`. Those from `count` on have any value.
fn distancesTo(job: u32, lane: u32, firstCentre: u32, count: u32) -> mat4x4f {
  var sums = mat4x4f();
  for (var first = 0u; first < params.width; first += TILE_WIDTH) {
    let columns = min(TILE_WIDTH, params.width - first);
    for (var at = lane; at < GROUP * columns; at += GROUP) {
      let point = min(job * GROUP + at / columns, params.rows - 1u);
      stagedPoints[at / columns * PITCH + at % columns] = points[point * params.width + first + at % columns];
    }
    if (lane < count * columns) {
      stagedCentres[lane % columns * TILE_CENTRES + lane / columns] = centreAt(firstCentre + lane / columns, first + lane % columns);
    }
    workgroupBarrier();
    for (var column = 0u; column < columns; column++) {
      let point = stagedPoints[lane * PITCH + column];
      let at = column * TILE_CENTRES;
      sums[0] += squaresTo(point, at);
      if (count > 4u) { sums[1] += squaresTo(point, at + 4u); }
      if (count > 8u) {
        sums[2] += squaresTo(point, at + 8u);
        sums[3] += squaresTo(point, at + 12u);
      }
    }
    workgroupBarrier();
  }
  return sums;
}
