// The second half of an iteration: each vertex gathers the shares of its hyperedges, and each segment notes whether
// their total still moves. Both sides lie in `incidenceStart` and `edges`, one after the other.

// #include perron-state

var<private> gatheringSide: u32;

// Returns the matrix to sum.
fn beginVertexStep(side: u32) -> u32 {
  gatheringSide = side;
  return matrixOf(side, BY_VERTEX);
}

fn firstIncidenceOf(vertex: u32) -> u32 {
  return incidenceStart[gatheringSide * (params.vertexCount + 1u) + vertex];
}

fn shareOf(incidence: u32) -> f32 {
  return values[shareAt(edges[gatheringSide * params.sourcePins + incidence])];
}

fn finishVertex(vertex: u32, mass: f32) -> f32 {
  values[massAt(gatheringSide, vertex)] = mass;
  return 0.0;
}

fn finishSegment(segment: u32, iteration: u32, total: f32) {
  let previous = stateReal(totalAt(segment, gatheringSide));
  let tolerance = select(params.sourceTolerance, params.targetTolerance, gatheringSide == 1u);
  if (!(abs(total - previous) < previous * tolerance)) { state[lastMovedAt(segment)] = iteration; }
  setStateReal(totalAt(segment, gatheringSide), total);
  setStateReal(divisorAt(segment, gatheringSide), total);
}
