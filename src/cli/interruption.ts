// Ctrl-C, and a request to terminate.

export const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

/** After Ctrl-C, the time to take a run's jobs and data out of Redis. */
const CLEARING_MS = 500;

export function interruptedText(): string {
  return `${process.stderr.isTTY ? "\n" : ""}hyperclust: interrupted\n`;
}

/** Ends the process at once, unless there are drafts of files or jobs in a queue: those are cleared away first. */
export class Interruption {
  private readonly controller = new AbortController();
  private clearing = false;
  readonly signal = this.controller.signal;

  constructor() {
    for (const [name, status] of Object.entries(EXIT_STATUS)) {
      process.on(name, () => {
        process.exitCode = status;
        this.controller.abort();
        if (!this.clearing) this.exit();
      });
    }
  }

  /** The work must end when the signal is aborted. If it takes longer than `patience` milliseconds, it is cut short. */
  async cleanlyDuring<Result>(work: () => Promise<Result>, patience?: number): Promise<Result> {
    this.clearing = true;
    if (patience) this.signal.addEventListener("abort", () => setTimeout(() => this.exit(), patience));
    try {
      return await work();
    } finally {
      this.clearing = false;
      if (this.signal.aborted) this.exit();
    }
  }

  /** A run has something to clear away only if it has a queue. */
  whileRunning<Result>(queue: string | undefined, run: () => Promise<Result>): Promise<Result> {
    return queue === undefined ? run() : this.cleanlyDuring(run, CLEARING_MS);
  }

  private exit(): never {
    process.stderr.write(interruptedText());
    process.exit();
  }
}
