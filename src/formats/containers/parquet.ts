// A Parquet file, a row group at a time.

import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { InputError, shown } from "../../errors.js";
import { checkExpansion, LIMITS } from "../limits.js";
import type { Chunks } from "../source.js";
import { asDamage, type Container, dateText, ITEM_MARK, rowText } from "./cells.js";

const ROWS_A_CHUNK = 8192;
const WHAT = "the Parquet file";

export function openParquet(bytes: Uint8Array<ArrayBuffer>): Container {
  try {
    const metadata = parquetMetadata(bytes.buffer);
    checkSizes(metadata, bytes.length);
    const columns = parquetSchema(metadata).children;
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

function checkSizes({ row_groups }: FileMetaData, size: number): void {
  let unpacked = 0;
  for (const { columns, num_rows } of row_groups) {
    let values = 0;
    for (const { meta_data: column } of columns) {
      if (!column || column.path_in_schema.length > LIMITS.nesting) throw new Error("a column cannot be read");
      const count = Math.max(Number(column.num_values), Number(num_rows));
      values += count;
      // A run of one value takes a few bytes, however long it is.
      unpacked += Math.max(Number(column.total_uncompressed_size), 2 * count);
    }
    if (!(values <= LIMITS.rowGroupValues)) {
      const fault = `a row group declares ${values} values, and the limit is ${LIMITS.rowGroupValues}`;
      throw new InputError(`${fault}; write the file with smaller row groups`);
    }
  }
  checkExpansion(size, unpacked, "export it as CSV");
}

async function* textOf(file: ArrayBuffer, metadata: FileMetaData, schema: SchemaTree[]): Chunks {
  const encoder = new TextEncoder();
  const names = schema.map(({ element }) => element.name);
  // The row numbers of pandas have no name in its CSV either.
  yield encoder.encode(rowText(names.map((name) => name.replace(/^__index_level_\d+__$/, ""))));
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows);
    const columns = await readColumns(file, metadata, names, rowStart, count).catch((cause: unknown) => {
      throw asDamage(cause, WHAT);
    });
    for (let first = 0; first < count; first += ROWS_A_CHUNK) {
      let text = "";
      for (let row = first; row < Math.min(count, first + ROWS_A_CHUNK); row++) {
        text += rowText(columns.map((column, index) => cellText(column[row], schema[index])));
      }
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
