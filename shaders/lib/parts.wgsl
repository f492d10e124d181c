// A hyperedge's part in the next level. Vertex v has a copy 2 * v + part in each of the first two.

const INSIDE = 0u;
const REST = 1u;
const GONE = 2u;

// The kinds by which regroup-count.wgsl marks the vertex copies.
const ROOT_COPY = 0u;
const USED_COPY = 1u;
