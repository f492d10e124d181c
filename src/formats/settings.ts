// The options that say how a file is to be understood, and the settings that a format's reader gets from them.
// `format` is added in options.ts, since its choices come from the registry, which needs the types of this file.

import type { OptionsOf, Schema } from "../core/options.js";
import { aBoolean, AS_LIST, AS_TEXT, isNames, oneOf, parseList, ruleFor, someText } from "../core/rules.js";
import type { Source } from "./io/source.js";
import { listMarkOf } from "./text/lists.js";
import type { RowPicker } from "./text/row-picker.js";
import { type Delimiter, type Separator, SEPARATORS } from "./text/scanner.js";
import { DECIMALS } from "./text/weights.js";

/** A name from the header, or a position from 1. */
export type Column = string | number;

export const aColumn = ruleFor<Column>(
  "a column's name, or its position from 1",
  (value) => (typeof value === "string" ? value.trim() !== "" : Number.isInteger(value) && Number(value) > 0),
  { ...AS_TEXT, value: "column" },
);

export const someColumns = ruleFor<readonly Column[]>(
  "a list of column names, or of positions from 1, none of them empty",
  (value) => Array.isArray(value) && value.length > 0 && value.every((column) => aColumn.accepts(column)),
  AS_LIST,
);

const SEPARATOR_NAMES = Object.keys(SEPARATORS) as Separator[];
const { expected, accepts } = oneOf(SEPARATOR_NAMES);
/** On a command line, the separator itself is as good as its name. */
const aSeparator = ruleFor<Separator>(expected, accepts, {
  value: "name",
  parse: (text) => SEPARATOR_NAMES.find((name) => SEPARATORS[name] === text.replace("\\t", "\t")) ?? text,
});

/** The app's choices for an option that is otherwise detected. */
export function detectedOr(names: readonly string[]): Record<string, string> {
  return { "": "Detect", ...Object.fromEntries(names.map((name) => [name, name])) };
}

const USUAL_ENCODINGS = "utf-8 utf-16le windows-1252 windows-1250 windows-1251 macintosh shift_jis gbk big5 euc-kr";

/** How any file was saved, whatever it holds. */
export const FILE_OPTIONS = {
  /** What splits the cells. Default: detected. */
  separator: {
    rule: aSeparator,
    help: SEPARATOR_NAMES.join(", "),
    defaultText: "detected",
    field: { label: "Separator", choices: detectedOr(SEPARATOR_NAMES) },
  },
  /** Whether a row of column names comes first. Default: detected. */
  header: {
    rule: aBoolean,
    help: "the first row names the columns",
    defaultText: "detected",
    flag: { negation: "the first row is data" },
    field: { label: "Header", choices: { "": "Detect", true: "First row", false: "None" } },
  },
  /** A label that TextDecoder knows. Default: UTF-8, UTF-16 or Windows-1252, detected. */
  encoding: {
    rule: someText("a name such as utf-8"),
    help: "the text's encoding",
    defaultText: "UTF-8, UTF-16 or Windows-1252, detected",
    field: { label: "Encoding", choices: detectedOr(USUAL_ENCODINGS.split(" ")) },
  },
  /** The decimal mark of numbers. Default: detected. */
  decimal: {
    rule: oneOf(DECIMALS),
    help: "the decimal mark",
    defaultText: "detected",
    flag: { value: "mark" },
    field: { label: "Decimal mark", choices: detectedOr(DECIMALS) },
  },
  /** Whether quotes enclose fields, as in CSV. Default: they do, but not if that would merge whole rows. */
  quotes: {
    rule: aBoolean,
    help: "quotes enclose fields, even over several lines",
    defaultText: "unless that merges whole rows",
    flag: { negation: "a quote is a character like any other" },
    field: { label: "Quotes", choices: { "": "Detect", true: "Enclose fields", false: "Are text" } },
  },
  /** The file to read in a zip or tar archive. Default: its only data file. */
  member: {
    rule: someText("a file's name in the archive"),
    help: "the file to read in a zip or tar archive",
    defaultText: "its only data file",
    flag: { value: "file" },
    field: { label: "File in the archive" },
  },
  /** A workbook's sheet, by name or position from 1. Default: the first that is not hidden. */
  sheet: {
    rule: ruleFor<string>(
      "a sheet's name, or its position from 1 as text",
      (value) => typeof value === "string",
      AS_TEXT,
    ),
    help: "a workbook's sheet, by name or position",
    defaultText: "the first",
    field: { label: "Sheet" },
  },
} satisfies Schema;

/** How a side file was saved, where that cannot be detected. */
export type SideOptions = OptionsOf<typeof FILE_OPTIONS>;

/** How a file's content becomes a hypergraph. */
export const CONTENT_OPTIONS = {
  /** The columns that hold vertices. Default: all but the weight, dates and times. */
  columns: {
    rule: someColumns,
    help: "the columns with vertices, by name or position from 1",
    flag: { value: "a,b,c" },
    field: { label: "Vertices" },
  },
  /** Names for all columns of a file without a header. With `header`, they replace that row's. */
  columnNames: {
    rule: ruleFor<readonly string[]>(
      "a list of names, none of them empty",
      (value) => someColumns.accepts(value) && (value as unknown[]).every((name) => typeof name === "string"),
      AS_LIST,
    ),
    help: "names for the columns of a file without a header",
    flag: { value: "a,b,c" },
    field: { label: "Names of the columns" },
  },
  /** The column that holds each hyperedge's weight; in JSON, GML and GraphML, the attribute. */
  weight: { rule: aColumn, help: "the column with each hyperedge's weight", field: { label: "Weight" } },
  /** Every hyperedge and incidence weighs 1, whatever the file says. So its weights may be negative or missing. */
  ignoreWeights: {
    rule: aBoolean,
    help: "let everything weigh 1, even if the file's weights are negative or missing",
    field: { label: "Weights in the file", choices: { "": "Use", true: "Ignore" } },
  },
  /** The columns whose cells list several vertices of the row's hyperedge. */
  lists: {
    rule: someColumns,
    help: "columns whose cells list several vertices of a hyperedge",
    field: { label: "List" },
  },
  /** A column of lists, each item of which gets a hyperedge of its own, with the rest of the row. */
  explode: {
    rule: aColumn,
    help: "a column of lists: make a hyperedge for each item",
    field: { label: "List, a row each" },
  },
  /** The character between the items of a list. Default: `|`, `;` or `,`, detected. */
  listSeparator: {
    rule: ruleFor<string>(
      "one character, or a name such as space",
      (value) => listMarkOf(value) !== undefined,
      AS_TEXT,
    ),
    help: "between the items of a list",
    defaultText: "| ; or , detected",
    flag: { value: "character" },
    field: { label: "Between list items", choices: detectedOr(["|", ";", ",", "space"]) },
  },
  /** The columns in which names that differ only in case are one vertex; true for all. */
  foldCase: {
    rule: ruleFor<boolean | readonly Column[]>(
      `true, or ${someColumns.expected}`,
      (value) => aBoolean.accepts(value) || someColumns.accepts(value),
      { value: "a,b|all", parse: (text) => text === "all" || parseList(text) },
    ),
    help: "columns in which names that differ only in case are one",
    field: { label: "Upper and lower case", choices: { "": "Tell apart", true: "Merge" } },
  },
  /** Swaps the vertices and hyperedges of an incidence list, a matrix, gene sets or a two-mode network. */
  transpose: {
    rule: aBoolean,
    help: "swap vertices and hyperedges of an incidence list, a matrix, gene sets or two modes",
    field: { label: "Transpose", choices: { "": "No", true: "Yes" } },
  },
  /** Reads text under a header as `edges`, and a general matrix as a directed graph's. */
  graph: {
    rule: aBoolean,
    help: "columns under a header share their names, and a square matrix is a graph",
    field: { label: "Columns of a graph", choices: { "": "Separate names", true: "Share their names" } },
  },
  /** Skips the rows in which a vertex or the weight is empty, or a marker such as `NA`, and counts them. */
  skipIncomplete: {
    rule: aBoolean,
    help: "skip rows in which a vertex or the weight is empty, or a marker such as NA",
    field: { label: "Rows with missing values", choices: { "": "Keep", true: "Skip" } },
  },
  /**
   * Takes the file for a table where it could be one, as `topics` needs. Text without a header is then a table if all
   * its rows have the same few cells; columns that plainly hold lists are split, and one of counts gives the weights.
   * The command `topics` and the app set it. `read` cannot know the method, so give it there.
   */
  preferTable: {
    rule: aBoolean,
    help: "read regular text as a table, split plain lists, and weigh by counts",
    defaultText: "off, but on in the command topics",
    flag: { negation: "read as for any other method" },
  },
  /** Whether `#` and `%` begin comments in a list of hyperedges. Default: they do. */
  comments: {
    rule: aBoolean,
    help: "in a list of hyperedges, # and % begin comments",
    flag: { negation: "names may begin with # or %" },
    field: { label: "Lines that begin with #", choices: { "": "Are comments", false: "Are data" } },
  },
} satisfies Schema;

export const WHERE_OPTION = {
  /** Only the rows for which these conditions hold are read, such as `"year>=2009"` or `["tag!=todo", "date<2010-06"]`. */
  where: {
    rule: ruleFor<string | readonly string[]>(
      "a condition such as year>=2009, or a list of them",
      (value) => typeof value === "string" || isNames(value),
      AS_TEXT,
    ),
    help: "read only the rows for which this holds, such as 'year>=2009' or 'date<2010-06-30'; may be repeated",
    flag: { value: "condition", repeats: true },
  },
} satisfies Schema;

/** The options, with what a workbook or a Parquet file settles itself. */
export interface Settings extends OptionsOf<typeof CONTENT_OPTIONS>, Omit<SideOptions, "separator"> {
  format?: string;
  nverts?: Source;
  separator?: Delimiter;
  /** Those of `where`. */
  conditions?: RowPicker;
  /** The columns, from 0, that Parquet declares as lists. */
  nativeLists?: number[];
}
