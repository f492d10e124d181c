// Everything that the command line prints goes through here, so that users' text cannot act on the terminal.

import { replaceOptionNames } from "../../core/options.js";
import { type Progress, STAGES, WAITS } from "../../core/progress.js";
import { counted, grouped } from "../../core/text.js";
import type { Pieces } from "../../formats/io/pieces.js";

/** Shows control characters, and those that reorder text, as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (found) => {
    const escaped = JSON.stringify(found).slice(1, -1);
    return escaped === found ? `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}` : escaped;
  });
}

export function twoColumns(rows: string[][]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}

/** Right-aligns all columns but the last, which may be users' text of any width. */
export function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) => row.map((cell, at) => (at + 1 < row.length ? cell.padStart(widths[at]) : cell)).join("  "));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function print(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Faults of the output itself are told by main.ts. */
export async function toStandardOutput(pieces: Pieces): Promise<void> {
  const { pipeline } = await import("node:stream/promises");
  await pipeline(pieces, process.stdout, { end: false }).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).syscall !== "write") throw error;
  });
}

const REDRAW_MS = 100;
/** Where lines cannot be redrawn, as in a log, they come this far apart. */
const LOG_MS = 2000;

/** Progress, notes and warnings, on standard error. */
export class Status {
  private readonly live = process.stderr.isTTY && process.env.TERM !== "dumb";
  private drawn = false;
  private last = { stage: "read", at: performance.now() };

  /** Quiet leaves only warnings and errors. */
  constructor(private readonly quiet = false) {}

  /** Leaves no line of progress behind, however the work ends. */
  static during<Outcome>(quiet: boolean | undefined, work: (status: Status) => Promise<Outcome>): Promise<Outcome> {
    const status = new Status(quiet);
    return work(status).finally(() => {
      status.clear();
    });
  }

  readonly progress = ({ stage, done, total }: Progress): void => {
    const now = performance.now();
    const due = now - this.last.at >= (this.live ? REDRAW_MS : LOG_MS);
    if (this.quiet || !(due || (stage !== this.last.stage && (this.live || stage !== "bound")))) return;
    this.last = { stage, at: now };
    const amount = WAITS.includes(stage)
      ? `${Math.floor(done)} of ${total} s`
      : total > 0
        ? `${Math.floor((100 * done) / total)}%`
        : `${Math.round(done / 1e6)} MB`;
    const detail = stage === "cluster" ? ` (${grouped(done)} of ${counted(total, "hyperedge")} placed)` : "";
    const line = `${STAGES[stage]}: ${amount}${detail}`;
    this.clear();
    process.stderr.write(this.live ? line.slice(0, (process.stderr.columns || 80) - 1) : `${line}\n`);
    this.drawn = this.live;
  };

  note(message: string): void {
    if (!this.quiet) this.line(message);
  }

  warn(messages: string[]): void {
    for (const message of messages) this.line(`warning: ${replaceOptionNames(message)}`);
  }

  clear(): void {
    if (this.drawn) process.stderr.write("\r\x1b[K");
    this.drawn = false;
  }

  private line(text: string): void {
    this.clear();
    process.stderr.write(`${printable(text)}\n`);
  }
}
