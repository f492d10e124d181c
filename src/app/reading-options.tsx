// The options of reading that are otherwise detected.

import { FORMATS } from "../formats/options.js";
import { SEPARATORS } from "../formats/text/scanner.js";
import { Select } from "../views/parts.js";
import type { Reading } from "./job.js";
import { labelOfOption } from "./methods.js";

type Choices = (readonly [value: unknown, text: string])[];

const detected = (names: readonly string[]): Choices => [
  [undefined, "Detect"],
  ...names.map((name) => [name, name] as const),
];
const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
];

const CHOICES: [keyof Reading, Choices][] = [
  ["format", detected(FORMATS)],
  ["header", [...detected([]), [true, "First row"], [false, "None"]]],
  ["separator", detected(Object.keys(SEPARATORS))],
  ["encoding", detected(ENCODINGS)],
  ["decimal", detected(["point", "comma"])],
  ["listSeparator", detected(["|", ";", ",", "space"])],
  [
    "foldCase",
    [
      [undefined, "Tell apart"],
      [true, "Merge"],
    ],
  ],
  [
    "graph",
    [
      [undefined, "Separate names"],
      [true, "Share their names"],
    ],
  ],
  [
    "transpose",
    [
      [undefined, "No"],
      [true, "Yes"],
    ],
  ],
];
/** After a change in one of these, the columns are others. */
const RESHAPING = ["format", "header", "separator", "encoding", "sheet"];

export function ReadingOptions({ reading, onChange }: { reading: Reading; onChange: (reading: Reading) => void }) {
  function set(option: keyof Reading, value: unknown) {
    const cleared = {
      columns: undefined,
      weight: undefined,
      lists: undefined,
      explode: undefined,
      listSeparator: undefined,
    };
    onChange({ ...reading, ...(RESHAPING.includes(option) && cleared), [option]: value });
  }
  return (
    <details>
      <summary>Reading options</summary>
      <div class="fields">
        {CHOICES.map(([option, choices]) => (
          <Select
            label={labelOfOption(option)}
            value={reading[option]}
            options={choices}
            onChange={(value) => {
              set(option, value);
            }}
          />
        ))}
        <label class="field">
          <span>Sheet</span>
          <input
            type="text"
            placeholder="the first"
            key={reading.sheet}
            defaultValue={reading.sheet}
            onChange={({ currentTarget }) => {
              set("sheet", currentTarget.value.trim() || undefined);
            }}
          />
        </label>
      </div>
    </details>
  );
}
