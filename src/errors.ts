// The errors that callers can tell apart. Messages name options in backticks, which the command line shows as flags.

export class HyperclustError extends Error {
  override name = "HyperclustError";
}

/** The data or an option is wrong. */
export class InputError extends HyperclustError {
  override name = "InputError";
  /** The line of the input at fault, from 1, where there is one. */
  readonly line: number | undefined;

  constructor(message: string, { line, ...options }: ErrorOptions & { line?: number } = {}) {
    super(line === undefined ? message : `line ${line}: ${message}`, options);
    this.line = line;
  }
}

/** The input is valid, but more than this backend or machine can hold. */
export class LimitError extends HyperclustError {
  override name = "LimitError";
}

/** The device could not allocate what the run needs. To callers it is a LimitError. */
export class DeviceMemoryError extends LimitError {}

/** The `gpu` backend was asked for, and there is no WebGPU adapter. */
export class NoGpuError extends HyperclustError {
  override name = "NoGpuError";
}

/** The device went away during a run. */
export class DeviceLostError extends HyperclustError {
  override name = "DeviceLostError";
}

/** Redis or the workers failed a run. */
export class QueueError extends HyperclustError {
  override name = "QueueError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as messages show it: quoted if it is text, and short. */
export function shown(value: unknown): string {
  if (typeof value !== "string") return Array.isArray(value) ? "a list" : String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
