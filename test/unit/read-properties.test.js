import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../../src/formats/text/scanner.ts";
import { checkHypergraph } from "../../src/hypergraph/hypergraph.ts";
import { InputError, read } from "../../src/node.ts";
import { spell } from "../support/hypergraphs.js";

const forAll = (numRuns, ...rest) => fc.assert(fc.asyncProperty(...rest), { seed: 7, numRuns });
const awkward = fc.constantFrom(...'ab1.é€ ,;:|>#"\t\n\r');
const noise = fc.string({ unit: fc.oneof(awkward, fc.constantFrom("a", "2", "\n", ",", "::")), size: "medium" });

test("a quoted table reads back as it was written, whatever its names hold", () =>
  forAll(
    300,
    fc.array(fc.tuple(fc.string({ unit: awkward, minLength: 1 }), fc.string({ unit: awkward, minLength: 1 })), {
      minLength: 1,
    }),
    fc.constantFrom(",", "\t", ";", "::", "|", " "),
    fc.constantFrom("\n", "\r\n", "\r"),
    async (rows, separator, end) => {
      const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
      const text = [["user", "tag"], ...rows].map((row) => row.map(quoted).join(separator) + end).join("");
      const hypergraph = await read(new Blob([text]), { columns: ["user", "tag"] });
      expect(spell(hypergraph)).toEqual(rows.map(([user, tag]) => `user:${user} tag:${tag}`));
    },
  ));

test("any split of the bytes gives the same records, or the same fault", () =>
  forAll(
    3000,
    noise,
    fc.integer({ min: 1, max: 5 }),
    fc.record({ separators: fc.constantFrom(["comma"], ["::"], ["tab", "comma", "space"]), marks: fc.boolean() }),
    async (text, size, dialect) => {
      const bytes = new TextEncoder().encode(text);
      const recordsBy = (step) => {
        const records = [];
        const scanner = new Scanner(dialect, (fields) => records.push([fields.line, ...fields.texts()]));
        try {
          for (let at = 0; at < bytes.length; at += step) scanner.push(bytes.subarray(at, at + step));
          scanner.end();
        } catch ({ message }) {
          records.push(message);
        }
        return records;
      };
      expect(recordsBy(size)).toEqual(recordsBy(bytes.length));
    },
  ));

test("noise gives a valid hypergraph or an InputError", () =>
  forAll(
    2000,
    fc.oneof(
      noise,
      noise.map((text) => `user,tag,weight\n${text}`),
      fc.uint8Array({ size: "medium" }),
    ),
    fc.record(
      {
        format: fc.constantFrom("table", "edges"),
        columns: fc.constantFrom([1], [2, 1], ["user"]),
        weight: fc.constantFrom(2, "weight"),
        header: fc.boolean(),
      },
      { requiredKeys: [] },
    ),
    async (content, options) => {
      const outcome = await read(new Blob([content]), options).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(() => checkHypergraph(outcome)).not.toThrow();
    },
  ));
