// Divides a segment into the components of its chosen set and of the rest, keeping the order of vertices and hyperedges.
// The rest keeps the segment's vertices, and the chosen set gets copies that follow them.
// The three steps that go through the pins have a form for triples, and one for any hyperedges.

import { intAt, pinCountOf, realAt, setInt, sizeOf, SOURCES, State, TARGETS } from "./state";

/** Labels all hyperedges of the segment, which is a finished cluster. */
export function label(state: State, value: u32): void {
  const ids = state.allIds;
  const labels = state.labels;
  for (let edge = state.first, end = edge + state.edges; edge < end; edge++) setInt(labels, intAt(ids, edge), value);
}

/** Unless the sides have their `best` prefixes, only components are taken apart. */
export function divide(state: State, hasPrefixes: bool): void {
  const copies = ((hasPrefixes ? copyChosen(state) : state.vertices) + 3) & ~3;
  const parent = state.work;
  const edgesAt = parent + (<usize>copies << 2);
  const verticesAt = edgesAt + (<usize>copies << 2);
  const renumbered = verticesAt + (<usize>copies << 2);
  const pinsAt = state.onlyTriples ? 0 : renumbered + (<usize>copies << 2);
  for (let at: usize = 0, own = i32x4(0, 1, 2, 3); at < <usize>copies << 2; at += 16) {
    v128.store(parent + at, own);
    v128.store(edgesAt + at, i32x4.splat(0));
    v128.store(verticesAt + at, i32x4.splat(0));
    if (pinsAt) v128.store(pinsAt + at, i32x4.splat(0));
    own = i32x4.add(own, i32x4.splat(4));
  }
  if (state.onlyTriples) linkTriples(state.pins, state.edges, parent, edgesAt);
  else linkEdges(state, parent, edgesAt);
  renumber(copies, parent, edgesAt, verticesAt, renumbered);
  if (pinsAt) countPins(state, parent, pinsAt);
  appendSegments(state, copies, edgesAt, verticesAt, pinsAt);
  if (state.onlyTriples) moveTriples(state, parent, edgesAt, renumbered);
  else moveEdges(state, parent, edgesAt, pinsAt, renumbered);
}

/** Turns each side's places into copies, or -1 outside its prefix, and moves the chosen hyperedges there. Returns the end of the copies. */
function copyChosen(state: State): u32 {
  const sources = state.side(SOURCES);
  const targets = state.side(state.sides - 1);
  const sourceCopy = sources.place;
  const targetCopy = targets.place;
  let next = state.vertices;
  for (let vertex: u32 = 0, end = state.vertices, bestSources = sources.best, bestTargets = targets.best; vertex < end; vertex++) {
    const isSource = <u32>(intAt(sourceCopy, vertex) < bestSources);
    const isTarget = <u32>(intAt(targetCopy, vertex) < bestTargets);
    setInt(sourceCopy, vertex, next | (isSource - 1));
    setInt(targetCopy, vertex, next | (isTarget - 1));
    next += isSource | isTarget;
  }
  if (state.onlyTriples) triplesToCopies(state, sourceCopy);
  else edgesToCopies(state, sourceCopy, targetCopy);
  return next;
}

function triplesToCopies(state: State, copyOf: usize): void {
  for (let pins = state.pins, end = pins + <usize>state.edges * 12; pins < end; pins += 12) {
    const a = intAt(copyOf, load<u32>(pins));
    const b = intAt(copyOf, load<u32>(pins, 4));
    const c = intAt(copyOf, load<u32>(pins, 8));
    if (<i32>(a | b | c) < 0) continue;
    store<u32>(pins, a);
    store<u32>(pins, b, 4);
    store<u32>(pins, c, 8);
  }
}

function edgesToCopies(state: State, sourceCopy: usize, targetCopy: usize): void {
  const sizes = state.sizes;
  for (let edge: u32 = 0, pins = state.pins; edge < state.edges; pins += <usize>pinCountOf(sizes, edge++) << 2) {
    const sources = sizeOf(sizes, edge, SOURCES);
    const size = sources + sizeOf(sizes, edge, TARGETS);
    let signs: u32 = 0;
    for (let pin: u32 = 0; pin < size; pin++) signs |= intAt(pin < sources ? sourceCopy : targetCopy, intAt(pins, pin));
    if (<i32>signs < 0) continue;
    for (let pin: u32 = 0; pin < size; pin++) setInt(pins, pin, intAt(pin < sources ? sourceCopy : targetCopy, intAt(pins, pin)));
  }
}

/** Union-find, in which the least copy is the root. Each hyperedge is counted at the root that it has then; `renumber` adds those counts up. */
function linkTriples(pins: usize, count: u32, parent: usize, edgesAt: usize): void {
  for (const end = pins + <usize>count * 12; pins < end; pins += 12) {
    const a = find(parent, load<u32>(pins));
    const b = find(parent, load<u32>(pins, 4));
    const c = find(parent, load<u32>(pins, 8));
    const root = min(min(a, b), c);
    setInt(parent, a, root);
    setInt(parent, b, root);
    setInt(parent, c, root);
    setInt(edgesAt, root, intAt(edgesAt, root) + 1);
  }
}

function linkEdges(state: State, parent: usize, edgesAt: usize): void {
  for (let edge: u32 = 0, pins = state.pins; edge < state.edges; edge++) {
    const end = pins + (<usize>pinCountOf(state.sizes, edge) << 2);
    let root = find(parent, load<u32>(pins));
    for (pins += 4; pins < end; pins += 4) {
      const other = find(parent, load<u32>(pins));
      setInt(parent, max(root, other), min(root, other));
      root = min(root, other);
    }
    setInt(edgesAt, root, intAt(edgesAt, root) + 1);
  }
}

@inline
function find(parent: usize, copy: u32): u32 {
  let root = intAt(parent, copy);
  for (let above = intAt(parent, root); above != root; above = intAt(parent, root)) {
    setInt(parent, copy, above);
    copy = root;
    root = above;
  }
  return root;
}

/** Parents are smaller than their children, so one rising pass reaches every root, and brings the counts there. */
function renumber(copies: u32, parent: usize, edgesAt: usize, verticesAt: usize, renumbered: usize): void {
  for (let copy: u32 = 0; copy < copies; copy++) {
    const root = intAt(parent, intAt(parent, copy));
    const earlier = intAt(verticesAt, root);
    const edges = intAt(edgesAt, copy);
    setInt(parent, copy, root);
    setInt(renumbered, copy, earlier);
    setInt(verticesAt, root, earlier + 1);
    setInt(edgesAt, copy, 0);
    setInt(edgesAt, root, intAt(edgesAt, root) + edges);
  }
}

function countPins(state: State, rootOf: usize, pinsAt: usize): void {
  for (let edge: u32 = 0, pins = state.pins; edge < state.edges; pins += <usize>pinCountOf(state.sizes, edge++) << 2) {
    const root = intAt(rootOf, load<u32>(pins));
    setInt(pinsAt, root, intAt(pinsAt, root) + pinCountOf(state.sizes, edge));
  }
}

/** Adds a segment for each root to the next round's, and turns the counts of its hyperedges and pins into where they go. */
function appendSegments(state: State, copies: u32, edgesAt: usize, verticesAt: usize, pinsAt: usize): void {
  for (let root: u32 = 0, first = state.first, firstPin = state.firstPin; root < copies; root++) {
    const edges = intAt(edgesAt, root);
    if (edges == 0) continue;
    const pinCount = pinsAt ? intAt(pinsAt, root) : 3 * edges;
    v128.store(state.nextSegments + (<usize>atomic.add<u32>(state.nextCount, 1) << 4), i32x4(first, edges, intAt(verticesAt, root), firstPin));
    setInt(edgesAt, root, first);
    if (pinsAt) setInt(pinsAt, root, firstPin);
    first += edges;
    firstPin += pinCount;
  }
}

function moveTriples(state: State, rootOf: usize, nextAt: usize, renumbered: usize): void {
  const ids = state.allIds;
  const weights = state.allWeights;
  // Where the pins of hyperedge 0 would lie, were all before the segment triples too. It may wrap around.
  const nextPins = state.nextPins + (<usize>state.firstPin << 2) - <usize>state.first * 12;
  const nextIds = state.nextIds;
  if (state.sizes) memory.copy(state.nextSizes + (<usize>state.first << 3), state.sizes, <usize>state.edges << 3);
  for (let edge = state.first, end = edge + state.edges, pins = state.pins; edge < end; edge++, pins += 12) {
    const a = load<u32>(pins);
    const root = intAt(rootOf, a);
    const to = intAt(nextAt, root);
    const moved = nextPins + <usize>to * 12;
    setInt(nextAt, root, to + 1);
    store<u32>(moved, intAt(renumbered, a));
    store<u32>(moved, intAt(renumbered, load<u32>(pins, 4)), 4);
    store<u32>(moved, intAt(renumbered, load<u32>(pins, 8)), 8);
    setInt(nextIds, to, intAt(ids, edge));
    if (weights) store<f64>(state.nextWeights + (<usize>to << 3), load<f64>(weights + (<usize>edge << 3)));
  }
}

function moveEdges(state: State, rootOf: usize, nextAt: usize, nextPinAt: usize, renumbered: usize): void {
  const sizes = state.allSizes;
  for (let edge = state.first, end = edge + state.edges, pins = state.pins; edge < end; edge++) {
    const root = intAt(rootOf, load<u32>(pins));
    const to = intAt(nextAt, root);
    let toPin = intAt(nextPinAt, root);
    for (const stop = pins + (<usize>pinCountOf(sizes, edge) << 2); pins < stop; pins += 4) setInt(state.nextPins, toPin++, intAt(renumbered, load<u32>(pins)));
    setInt(nextAt, root, to + 1);
    setInt(nextPinAt, root, toPin);
    setInt(state.nextIds, to, intAt(state.allIds, edge));
    store<u64>(state.nextSizes + (<usize>to << 3), load<u64>(sizes + (<usize>edge << 3)));
    if (state.weights) store<f64>(state.nextWeights + (<usize>to << 3), realAt(state.allWeights, edge));
  }
}
