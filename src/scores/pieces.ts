// How a partition of the vertices divides each hyperedge.

interface Incidence {
  pinStart: Uint32Array;
  pins: Uint32Array;
}

/** By cluster: the positions, within this hyperedge, of the vertices that it holds. */
export function piecesOf({ pinStart, pins }: Incidence, edge: number, labels: Uint32Array): Map<number, number[]> {
  const pieces = new Map<number, number[]>();
  for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
    const piece = pieces.get(labels[pins[pin]]);
    if (piece) piece.push(pin - pinStart[edge]);
    else pieces.set(labels[pins[pin]], [pin - pinStart[edge]]);
  }
  return pieces;
}

/** By hyperedge: the cluster that holds all of it, or -1 if it is cut. */
export function enclosingClusters({ pinStart, pins }: Incidence, labels: Uint32Array): Int32Array {
  const clusters = new Int32Array(pinStart.length - 1);
  for (let edge = 0; edge < clusters.length; edge++) {
    clusters[edge] = labels[pins[pinStart[edge]]];
    for (let pin = pinStart[edge] + 1; pin < pinStart[edge + 1]; pin++)
      if (labels[pins[pin]] !== clusters[edge]) clusters[edge] = -1;
  }
  return clusters;
}
