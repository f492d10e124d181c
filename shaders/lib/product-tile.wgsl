// A tile of a tall block times a small matrix. Widths and columns count vec4s.
//
// A tile is `across` wide, at most MOST_ACROSS, and as high as gives each lane 4 by 4 results to keep in registers. The
// workgroup stages both operands in its memory, `across` inner columns at a time, with neighbouring lanes on neighbouring
// addresses. The including shader has `rows`, `width` and `across` in its Params, and defines `blockAt(term, row, column)`
// and `smallAt(term, row, column)`; `term` tells its products apart.

// #include portion

const MOST_ACROSS = 8u;

// The block's part is largest at a width of 2, and the sum at a width of 8: 64 rows of 9, and 32 of 8.
var<workgroup> staged: array<vec4f, 832>;

struct Tile {
  top: u32,
  left: u32,
  lane: u32,
}

// The lanes down a tile. A lane's four rows lie this far apart.
fn lanesDown() -> u32 { return GROUP / params.across; }

fn tileOf(job: u32, lane: u32) -> Tile {
  let tiles = tilesIn(params.width, params.across);
  return Tile(job / tiles * 4u * lanesDown(), job % tiles * params.across, lane);
}

fn rowOf(tile: Tile, own: u32) -> u32 { return tile.top + tile.lane / params.across + own * lanesDown(); }

fn columnOf(tile: Tile) -> u32 { return tile.left + tile.lane % params.across; }

// Whether a lane's result lies in the product.
fn holds(tile: Tile, own: u32) -> bool {
  return tile.lane < lanesDown() * params.across && columnOf(tile) < params.width && rowOf(tile, own) < params.rows;
}

fn productOf(tile: Tile, term: u32, innerWidth: u32) -> mat4x4f {
  let across = params.across;
  let down = lanesDown();
  // Odd, so that the rows that lanes read together lie in different banks.
  let pitch = across | 1u;
  let smallFirst = 4u * down * pitch;
  let column = tile.lane % across;
  let row = tile.lane / across;
  let starts = (vec4u(min(row, down - 1u)) + vec4u(0u, 1u, 2u, 3u) * down) * pitch;
  var sums = mat4x4f();
  for (var first = 0u; first < innerWidth; first += across) {
    let count = min(across, innerWidth - first);
    if (row < down && column < count) {
      for (var own = 0u; own < 4u && rowOf(tile, own) < params.rows; own++) {
        staged[starts[own] + column] = blockAt(term, rowOf(tile, own), first + column);
      }
    }
    if (row < down && columnOf(tile) < params.width) {
      for (var inner = row; inner < 4u * count; inner += down) {
        staged[smallFirst + inner * across + column] = smallAt(term, 4u * first + inner, columnOf(tile));
      }
    }
    workgroupBarrier();
    for (var inner = 0u; inner < count; inner++) {
      let s = vec4u(smallFirst + column) + (vec4u(4u * inner) + vec4u(0u, 1u, 2u, 3u)) * across;
      let b = starts + inner;
      sums += mat4x4f(staged[s.x], staged[s.y], staged[s.z], staged[s.w]) * mat4x4f(staged[b.x], staged[b.y], staged[b.z], staged[b.w]);
    }
    workgroupBarrier();
  }
  return sums;
}
