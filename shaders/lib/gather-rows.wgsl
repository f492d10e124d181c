// Sums over the entries of a sparse matrix, each times a row of a block. Widths and columns count vec4s.
// The including shader binds `index`, `values` and `block`, and has `width` and `across` in its Params.

// #include portion

var<workgroup> teamSums: array<vec4f, GROUP>;

fn sumEntries(first: u32, end: u32, stride: u32, column: u32) -> vec4f {
  var sum = vec4f();
  for (var at = first; at < end; at += stride) { sum += values[at] * block[index[at] * params.width + column]; }
  return sum;
}

// A workgroup's jobs are a range of entries each, for `across` of the columns.
fn rangeOf(job: u32) -> u32 { return job / tilesIn(params.width, params.across); }

fn columnOf(job: u32, lane: u32) -> u32 {
  return job % tilesIn(params.width, params.across) * params.across + lane % params.across;
}

// Whether a lane gets a sum from `sumTogether`.
fn getsSum(job: u32, lane: u32) -> bool { return lane < params.across && columnOf(job, lane) < params.width; }

// Teams of `across` lanes take turns at the entries.
fn sumTogether(job: u32, lane: u32, first: u32, end: u32) -> vec4f {
  let teams = GROUP / params.across;
  teamSums[lane] = sumEntries(first + lane / params.across, end, teams, min(columnOf(job, lane), params.width - 1u));
  workgroupBarrier();
  var sum = vec4f();
  if (lane < params.across) {
    for (var team = 0u; team < teams; team++) { sum += teamSums[team * params.across + lane]; }
  }
  return sum;
}
