// What the formats with columns share: every row must fit them.

import { InputError, shown } from "../../../core/errors.js";
import type { Layout, Sink } from "../../format.js";
import type { Settings } from "../../settings.js";
import { columnKey } from "../../text/header.js";
import { holdsMarker } from "../../text/missing.js";
import type { RowTest } from "../../text/row-picker.js";
import type { Grid, Row } from "../../text/sample.js";
import { Field, type Fields } from "../../text/scanner.js";

/** A line that is a comment even if it is as wide as the table. */
const PLAIN_COMMENT = /^(#|%%?)( |$)/;
/** What a database's shell draws under the header, in every column. */
const RULE = /^(-{2,}|={2,})$/;

export class RowChecker {
  readonly width: number;
  /** Distinct names for all columns: the header's, or else positions. */
  readonly labels: string[];
  /** The sampled rows that hold data. */
  readonly body: Row[];
  /** Rows may leave out their last cells, or have further ones. */
  mayBeShort: boolean;
  mayBeLong = false;
  /** The columns, besides the needed ones, whose markers of missing values make a row incomplete. */
  mayBeEmpty: number[] = [];
  weight?: number;
  private skipped = 0;
  private readonly grid: Grid;
  private readonly header?: Row;
  /** Of the header or the rule under it, or of the last comment above the data. */
  private readonly lastTopLine: number;
  private readonly skipsIncomplete: boolean;
  private readonly ignoresWeights: boolean;
  private readonly isWanted?: RowTest;

  constructor(
    { grid, header }: Layout,
    options: Settings,
    private readonly sink: Sink,
  ) {
    [this.grid, this.header] = [grid, header];
    this.width = header?.cells.length ?? grid.width;
    this.skipsIncomplete = options.skipIncomplete ?? false;
    this.ignoresWeights = options.ignoreWeights ?? false;
    // A sheet leaves out the empty cells that end a row.
    this.mayBeShort = grid.separator === "cell";
    const hasTopComments = !header?.line && grid.separator !== "cell";
    const comments = hasTopComments ? grid.rows.findIndex(({ cells }) => !PLAIN_COMMENT.test(cells[0])) : 0;
    const rule = grid.rows.find(
      ({ line, cells }) => header?.line === line - 1 && cells.length > 1 && cells.every((cell) => RULE.test(cell)),
    );
    this.lastTopLine = comments > 0 ? grid.rows[comments - 1].line : ((rule ?? header)?.line ?? 0);
    const cells = header?.cells ?? new Array<string>(this.width).fill("");
    const isComment = (row: Row) => /^[#%]/.test(row.cells[0]) && row.width !== this.width;
    this.body = grid.rows.filter((row) => row.line > this.lastTopLine && !isComment(row) && !this.isHeader(row.cells));
    this.labels = cells.map((name, index) => {
      if (name === "") return String(index + 1);
      return cells.indexOf(name) === cells.lastIndexOf(name) ? name : `${name} (${index + 1})`;
    });
    const { width, body } = this;
    this.isWanted = options.conditions?.bind({
      header,
      width,
      body,
      separator: grid.separator,
      decimal: options.decimal,
    });
  }

  describe(format: string): string {
    const kind = this.grid.separator === "cell" ? format : `${this.grid.separator}-separated ${format}`;
    const line = this.header?.line;
    const header = line === undefined ? " with no header" : line > 0 ? ` with its header on line ${line}` : "";
    return `${kind.startsWith("i") ? "an" : "a"} ${kind}${header}`;
  }

  /** At the end, as phrases. */
  describeSkipped(): string[] {
    return this.skipsIncomplete ? [`rows with missing values skipped (${this.skipped})`] : [];
  }

  /** The columns that are not among these, as a phrase. */
  describeLeftOut(used: (number | undefined)[]): string[] {
    const unused = this.labels.flatMap((label, index) =>
      used.includes(index) ? [] : [this.header?.cells[index] ? label : `column ${label}`],
    );
    const listed =
      unused.length > 8 ? `${unused.slice(0, 6).join(", ")} and ${unused.length - 6} more` : unused.join(", ");
    return unused.length > 0 ? [`${listed} left out`] : [];
  }

  /**
   * False for what is above the header, a comment, the header again, or a row that `where` removes. A row that lacks a `needed` column is refused,
   * or skipped if the user asked for that.
   */
  holdsData(fields: Fields, needed: number[]): boolean {
    if (fields.line <= this.lastTopLine || (fields.count !== this.width && !this.fits(fields))) return false;
    if (this.repeatsHeader(fields, needed.at(0) ?? 0)) return this.skipHeader(fields);
    if (this.isWanted?.((column) => fields.text(column), fields.line) === false) {
      this.onSkip(fields);
      return false;
    }
    if (this.skipsIncomplete) return this.isComplete(fields, needed) || this.skipIncomplete(fields);
    for (const column of needed) {
      if (!fields.isEmpty(column)) continue;
      const advice = "fill it in, skip such rows with `skipIncomplete`, or leave the column out of `columns`";
      throw new InputError(`column ${shown(this.labels[column])} is empty; ${advice}`, {
        line: fields.line,
        remedy: { skipIncomplete: true },
      });
    }
    return true;
  }

  private isComplete(fields: Fields, needed: number[]): boolean {
    const isFilled = (column: number) => !fields.isEmpty(column) && !holdsMarker(fields, column);
    return (
      needed.every(isFilled) &&
      (this.weight === undefined || this.ignoresWeights || isFilled(this.weight)) &&
      !this.mayBeEmpty.some((column) => holdsMarker(fields, column))
    );
  }

  private skipIncomplete(fields?: Fields): false {
    this.skipped++;
    this.onSkip(fields);
    return false;
  }

  /** A row is a hyperedge, unless a reader says otherwise. It has no fields if it is too short. */
  onSkip: (fields?: Fields) => void = () => {
    this.sink.builder.skipEdge();
  };

  private skipHeader({ line }: Fields): false {
    this.sink.warn("header", line, () => "it repeats the header, and is skipped");
    return false;
  }

  private repeatsHeader(fields: Fields, first: number): boolean {
    const { header } = this;
    if (header === undefined) return false;
    // A letter or two, in either case, mostly settle it without decoding. The last ones, since a # may come first.
    const name = header.cells[first];
    const end = fields.end[first];
    if (name === "" && !fields.isEmpty(first)) return false;
    for (let back = 1; back <= name.length && back <= 3 && name.charCodeAt(name.length - back) <= 0x7f; back++) {
      if ((fields.bytes[end - back] | 0x20) !== (name.charCodeAt(name.length - back) | 0x20)) return false;
    }
    return columnKey(fields.text(first)) === columnKey(name) && this.isHeader(fields.texts());
  }

  /** In any case, and with or without the name above R's row names. */
  private isHeader(cells: string[]): boolean {
    const names = this.header?.line ? this.header.cells : undefined;
    const keyOf = (row: string[]) => row.map(columnKey).filter(Boolean).join("\n");
    return names !== undefined && keyOf(cells) === keyOf(names);
  }

  private fits(fields: Fields): boolean {
    const { width } = this;
    const { separator } = this.grid;
    let count = fields.count;
    while (count > width && fields.isEmpty(count - 1)) count--;
    if (count === width) return true;
    if (separator !== "cell" && this.isHeader(fields.texts())) return this.skipHeader(fields);
    const mark = fields.text(0).charAt(0);
    if ((mark === "#" || mark === "%") && (separator !== "cell" || count > width)) {
      const fault = `it starts with ${mark} and does not fit the table, so it is skipped as a comment`;
      this.sink.warn("comment", fields.line, () => fault);
      return false;
    }
    if (count > width ? this.mayBeLong : this.mayBeShort) {
      while (fields.count < width) fields.add(0, 0, Field.PLAIN);
      return true;
    }
    if (count < width && this.skipsIncomplete) return this.skipIncomplete();
    const advice =
      separator === "cell"
        ? "name every column"
        : count > width
          ? `name every column, or put quotes around a name that holds a ${separator}`
          : "complete or remove the line, or skip such rows with `skipIncomplete`";
    const expected = `${!this.header ? "most lines have" : this.header.line > 0 ? "the header has" : "`columnNames` has"} ${width}`;
    throw new InputError(
      `it has ${count} ${separator === "cell" ? "cells" : `of the ${separator}-separated fields`}, and ${expected}; ${advice}`,
      { line: fields.line, remedy: count < width ? { skipIncomplete: true } : undefined },
    );
  }
}
