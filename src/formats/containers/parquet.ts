// A Parquet file, a row group at a time.

import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { shown } from "../../errors.js";
import { checkExpansion } from "../limits.js";
import type { Chunks } from "../source.js";
import { asDamage, type Container, dateText, ITEM_MARK, rowText } from "./cells.js";
import { checkParquet } from "./parquet-checks.js";

const CHUNK_LENGTH = 2 ** 18;
const WHAT = "the Parquet file";

export function openParquet(bytes: Uint8Array<ArrayBuffer>): Container {
  try {
    const metadata = parquetMetadata(bytes.buffer);
    const schema = parquetSchema(metadata);
    checkParquet(bytes.buffer, metadata, schema);
    const columns = schema.children;
    return {
      description: "Parquet",
      header: true,
      lists: [...columns.keys()].filter((index) => isList(columns[index])),
      chunks: textOf(bytes.buffer, metadata, columns),
    };
  } catch (cause) {
    throw asDamage(cause, WHAT);
  }
}

function isList({ element }: SchemaTree): boolean {
  return element.converted_type === "LIST" || element.repetition_type === "REPEATED";
}

async function* textOf(file: ArrayBuffer, metadata: FileMetaData, schema: SchemaTree[]): Chunks {
  const encoder = new TextEncoder();
  const names = schema.map(({ element }) => element.name);
  yield encoder.encode(rowText(names));
  let [rowStart, passed] = [0, 0];
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows);
    if (count === 0) continue;
    const columns = await readColumns(file, metadata, names, rowStart, count).catch((cause: unknown) => {
      throw asDamage(cause, WHAT);
    });
    for (let row = 0; row < count;) {
      let text = "";
      for (; row < count && text.length < CHUNK_LENGTH; row++) {
        text += rowText(columns.map((column, index) => cellText(column[row], schema[index])));
      }
      // A dictionary's entry may be used any number of times.
      checkExpansion(file.byteLength, (passed += text.length), "export it as CSV");
      yield encoder.encode(text);
    }
    rowStart += count;
  }
}

async function readColumns(
  file: ArrayBuffer,
  metadata: FileMetaData,
  names: string[],
  rowStart: number,
  count: number,
) {
  const columns = names.map((): unknown[] => []);
  await parquetRead({
    ...{ file, metadata, compressors, rowStart, rowEnd: rowStart + count },
    onChunk({ columnName, columnData }) {
      const column = columns[names.indexOf(columnName)];
      for (let row = 0; row < columnData.length; row++) column.push(columnData[row]);
    },
  });
  const short = columns.findIndex(({ length }) => length !== count);
  if (short >= 0) throw new Error(`column ${shown(names[short])} has ${columns[short].length} of ${count} rows`);
  return columns;
}

function cellText(value: unknown, column: SchemaTree): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  if (typeof value === "number") return column.element.type === "FLOAT" ? singleText(value) : String(value);
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (value instanceof Date) return dateText(value);
  if (Array.isArray(value)) return value.map((item) => cellText(item, column)).join(ITEM_MARK);
  if (value instanceof Uint8Array) return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
}

/** The shortest decimal that gives this 32-bit number, so that 0.1 stays 0.1. */
function singleText(value: number): string {
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}
