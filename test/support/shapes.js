// Inputs of awkward shapes, and the commands that run each method on them. bench/shapes.mjs uses them too.

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Park and Miller's generator. It is here so that the benchmark needs nothing but the build. */
function randomOf(seed) {
  let state = 1 + ((seed * 7919 + 104_729) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function triples(count, vertices, random) {
  return range(count).map(() => {
    const first = Math.floor(random() * vertices);
    const step = () => 1 + Math.floor(random() * (vertices / 2 - 1));
    const second = first + step();
    return [first, second % vertices, (second + step()) % vertices];
  });
}

/** Each gives hyperedges whose pins grow in proportion to `size`. */
export const SHAPES = {
  "huge hyperedge": (size, random) => [range(size), ...triples(size / 100, size, random)],
  star: (size) => range(size).map((leaf) => [0, leaf + 1]),
  path: (size) => range(size - 1).map((at) => [at, at + 1]),
  mesh(size) {
    const side = Math.round(Math.sqrt(size));
    return range(side * side).flatMap((at) => [
      ...((at + 1) % side > 0 ? [[at, at + 1]] : []),
      ...(at + side < side * side ? [[at, at + side]] : []),
    ]);
  },
  "many components": (size) =>
    range(Math.floor(size / 4)).flatMap((at) => [0, 1].map((first) => range(3).map((step) => 4 * at + first + step))),
  duplicates(size, random) {
    const distinct = triples(60, 40, random);
    return range(size).map((at) => distinct[at % distinct.length]);
  },
  "skewed weights": (size, random) => triples(size, size / 2, random),
};

export const METHOD_LINES = [
  "topics",
  "communities",
  "communities --k 8",
  "dense",
  "modularity",
  "spectral --k 8",
  "multilevel --k 8",
  "fuzzy --k 8,8",
];

/** Writes a shape into a folder, and returns the arguments that run one of `METHOD_LINES` on it. */
export function shapeCommand(folder, line, { shape, size, seed }) {
  const random = randomOf(seed);
  const isWeighted = shape === "skewed weights";
  // Pareto's law with exponent 1/2, under which the heaviest weight is about as much as all others together.
  const weight = () => (isWeighted ? (random() ** -2).toPrecision(4) : 1);
  const listed = (edge) => edge.map((vertex) => `v${vertex}`).join("|");
  const rows = () => SHAPES[shape](size, random).map((edge, item) => `e${item},${listed(edge)},${weight()}\n`);
  const path = join(folder, `${shape}-${size}-${seed}.csv`);
  if (!existsSync(path)) writeFileSync(path, `item,tag,weight\n${rows().join("")}`);
  // To `topics` a hyperedge is an item, and its vertices are the tags.
  const columns = ["--columns", line === "topics" ? "item,tag" : "tag", "--lists", "tag", "--list-separator", "|"];
  return [
    ...line.split(" "),
    path,
    "--format",
    "table",
    "--header",
    ...columns,
    ...(isWeighted ? ["--weight", "weight"] : []),
  ];
}
