import { expect, test } from "vitest";
import { LEADING, TallyGains } from "../../src/methods/modularity/pair-tallies.ts";
import { placesOf } from "../../src/methods/modularity/pairs.ts";
import { Scratch } from "../../src/methods/modularity/sums.ts";
import { twoSectionOf } from "../../src/methods/modularity/two-section.ts";
import { hypergraphOf, randomOf, range } from "../support/hypergraphs.js";

test("the tally of a hyperedge with thousands of parts stays true through any moves", () => {
  const [size, random] = [3000, randomOf(1)];
  const { problem } = twoSectionOf(hypergraphOf([range(size)]));
  const labels = Uint32Array.from(range(size));
  const gains = new TallyGains(problem, problem.base, labels, 1, placesOf(problem.base));
  const move = (node, to) => {
    gains.move(node, labels[node], to);
    labels[node] = to;
  };
  /** The parts that vertex 0 sees, after checking the weight to each. */
  const seenParts = () => {
    const ties = new Scratch(size);
    gains.gather(0, ties);
    const parts = [...ties.keys.slice(0, ties.count)];
    const othersIn = (part) => labels.filter((label, node) => node > 0 && label === part).length;
    expect(parts.map((part) => Math.round(ties.values[part] * (size - 1)))).toEqual(parts.map(othersIn));
    return parts;
  };
  const draw = (count) => Math.floor(random() * count);

  for (let step = 0; step < 20_000; step++) move(draw(size), draw(size));
  expect(seenParts().length).toBeGreaterThanOrEqual(LEADING - 1);
  for (let node = 0; node < size; node++) move(node, 100 + draw(5));
  expect(seenParts().sort()).toEqual([100, 101, 102, 103, 104]);
});
