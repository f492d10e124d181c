// The first half of an iteration: each hyperedge's weighted geometric mean, as a share for each of its vertices.
// With direction it runs on the other side first, and that result stands in for the weight.
// Both sides lie in `pinStart` and `pins`, one after the other.

// #include perron-state

struct EdgeStep { side: u32, isOtherSide: bool, divisor: f32 }

var<private> edgeStep: EdgeStep;

// Returns the matrix to sum.
fn beginEdgeStep(segment: u32, updatedSide: u32, isOtherSide: bool) -> u32 {
  let side = updatedSide ^ u32(isOtherSide);
  edgeStep = EdgeStep(side, isOtherSide, stateReal(divisorAt(segment, side)));
  return matrixOf(side, BY_EDGE);
}

fn hasShortEdges() -> bool {
  return params.longestEdge <= 4u;
}

// Where all hyperedges have one size, as a table's do, their starts need not be read.
fn firstPinOf(edge: u32) -> u32 {
  if (params.evenSize > 0u) { return edge * params.evenSize; }
  return pinStart[edgeStep.side * (params.edgeCount + 1u) + edge];
}

// Logarithms, because a product of a few small masses underflows.
fn logMassOf(pin: u32) -> f32 {
  let vertex = pins[edgeStep.side * params.sourcePins + pin];
  return log2(max(values[massAt(edgeStep.side, vertex)] / edgeStep.divisor, params.leastMass));
}

// Returns the hyperedge's mean.
fn finishEdge(edge: u32, logSum: f32, size: u32) -> f32 {
  var weight = 1.0;
  if (params.sides == 2u && !edgeStep.isOtherSide) {
    weight = values[shareAt(edge)];
  } else if (params.isWeighted == 1u) {
    weight = weights[edge];
  }
  let power = select(params.sourcePower, params.targetPower, edgeStep.side == 1u);
  let mean = weight * exp2(power * logSum / f32(size));
  values[shareAt(edge)] = select(mean / f32(size), mean, edgeStep.isOtherSide);
  return mean;
}
