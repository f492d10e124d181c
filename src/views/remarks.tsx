// What there is to say of a result as a whole. More than two remarks are folded, so that the views stay in sight.

import type { Overview } from "./data/overview.js";
import { Notice } from "./parts.js";
import { amount, figure, percent, withOptionNames } from "./wording.js";

const NUMBERS_SHOWN = 6;
const NARROW = 640;

interface Remark {
  kind: "warning" | "note";
  title: string;
  text: string;
}

export interface RemarksProps {
  overview: Overview;
  /** What the filters removed. */
  removed?: string[];
  /** What warnings call an option. Default: its flag. */
  nameOfOption?: (option: string) => string;
}

export function Remarks(props: RemarksProps) {
  const remarks = remarksOn(props);
  const notices = remarks.map(({ kind, title, text }) => (
    <Notice kind={kind} title={`${title}:`}>
      {text}
    </Notice>
  ));
  if (remarks.length <= (innerWidth < NARROW ? 1 : 2)) return <>{notices}</>;
  const titles = new Set(remarks.slice(1).map(({ title }) => title.toLowerCase()));
  return (
    <>
      {notices[0]}
      <details class="remarks">
        <summary>
          {amount(remarks.length - 1, "more notice")}: {[...titles].join(", ")}
        </summary>
        {notices.slice(1)}
      </details>
    </>
  );
}

/** Those that would most mislead a reader who missed them come first. */
function remarksOn({ overview, removed = [], nameOfOption }: RemarksProps): Remark[] {
  const { summary, leftOut, notes, changes } = overview;
  const { stability, update, options } = summary;
  const said = (message: string) => withOptionNames(message, nameOfOption);
  const limits = Object.entries(options)
    .filter(([name, value]) => ["top", "minSize", "minScore"].includes(name) && value > (name === "minSize" ? 1 : 0))
    .map(([name, value]) => `\`${name}\` ${figure(value as number)}`);
  const all: [title: string, text: string | false | undefined][] = [
    [
      "These are not all the clusters",
      leftOut > 0 &&
        said(
          `${limits.join(" and ") || "the options"} left out ${figure(leftOut)} of the ${amount(summary.edges, "hyperedge")}`,
        ),
    ],
    ["Warning", !summary.converged && "the method reached its limit of iterations before its tolerance."],
    ...summary.warnings.map((warning): [string, string] => ["Warning", said(warning)]),
    ["Shortened", notes.join(" ")],
    [
      "Update",
      update &&
        `Since the earlier result, ${percent(update.sameNumber)} of the vertices have kept their cluster; ${figure(update.moved)} moved, ${figure(update.added)} came and ${figure(update.removed)} went. New clusters: ${numbers(update.appeared, changes.appeared)}. Vanished: ${numbers(update.vanished, changes.vanished)}.`,
    ],
    [
      "Stability",
      stability &&
        `${stability.mean.toFixed(2)} over ${amount(stability.runs, "resampled run")}. A cluster above 0.75 is firm; do not read much into one below 0.5.`,
    ],
    ["Chance", summary.null && said(summary.null.verdict)],
    ["Filters", removed.join(" ")],
  ];
  return all.flatMap(([title, text]) => (text ? { kind: title === "Warning" ? "warning" : "note", title, text } : []));
}

/** `clusters` may be only the first of `count`. */
function numbers(clusters: number[], count: number): string {
  const first = clusters.slice(0, NUMBERS_SHOWN).map((cluster) => `#${cluster}`);
  return (first.join(", ") || "none") + (count > first.length ? ` and ${figure(count - first.length)} more` : "");
}
