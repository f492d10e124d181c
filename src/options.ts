// Checks the options of a library call against a table of rules.

import { InputError, shown } from "./errors.js";

export interface Rule {
  /** Completes "must be …". */
  expected: string;
  accepts(value: unknown): boolean;
  /** Whether a value that is refused must not be shown. */
  secret?: boolean;
}

export type Rules<Options> = Record<keyof Options, Rule>;

export function numberFrom(least: number, below = Infinity): Rule {
  return {
    expected: `a number of at least ${least}${below < Infinity ? ` and below ${below}` : ""}`,
    accepts: (value) => typeof value === "number" && value >= least && value < below,
  };
}

export function integerFrom(least: number, most = 2 ** 32 - 1): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
  };
}

export function oneOf(choices: readonly string[]): Rule {
  return {
    expected: `one of ${choices.join(", ")}`,
    accepts: (value) => typeof value === "string" && choices.includes(value),
  };
}

export function objectWith(member: string, expected: string): Rule {
  return { expected, accepts: (value) => typeof value === "object" && value !== null && member in value };
}

export function orNull(rule: Rule): Rule {
  return { expected: rule.expected, accepts: (value) => value === null || rule.accepts(value) };
}

export const aBoolean: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const aFunction: Rule = { expected: "a function", accepts: (value) => typeof value === "function" };
export const aSignal = objectWith("aborted", "an AbortSignal");

export function checkOptions<Options extends object>(options: Options, rules: Rules<Options>): void {
  if (typeof options !== "object" || (options as unknown) === null) {
    throw new InputError(`the options must be an object, not ${shown(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw new InputError(`there is no option ${shown(name)}; the options are ${Object.keys(rules).join(", ")}`);
    }
    const rule = rules[name as keyof Options];
    if (!rule.accepts(value))
      throw new InputError(`\`${name}\` must be ${rule.expected}${rule.secret ? "" : `, not ${shown(value)}`}`);
  }
}

/** The options that have a default, with it wherever they are not given. */
export function withDefaults<Settings extends object>(
  options: Partial<NoInfer<Settings>>,
  defaults: Settings,
): Settings {
  const entries = Object.entries(defaults).map(([name, value]: [string, unknown]) => [
    name,
    options[name as keyof Settings] ?? value,
  ]);
  return Object.fromEntries(entries) as Settings;
}
