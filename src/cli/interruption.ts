// Ctrl-C, and a request to terminate.

export const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

/** What a supervisor sends its child in place of a signal: the status to end with. */
export interface StopRequest {
  stop: number;
}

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
        this.stop(status);
      });
    }
    if (!process.env.HYPERCLUST_SUPERVISED || !process.channel) return;
    process.on("message", (message: Partial<StopRequest> | null) => {
      if (message?.stop) this.stop(message.stop);
    });
    // The supervisor was killed.
    process.on("disconnect", () => {
      this.stop(EXIT_STATUS.SIGTERM);
    });
    process.channel.unref();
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

  private stop(status: number): void {
    process.exitCode = status;
    this.controller.abort();
    if (!this.clearing) this.exit();
  }

  private exit(): never {
    process.stderr.write(interruptedText());
    process.exit();
  }
}
