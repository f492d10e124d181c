// Ctrl-C, and a request to terminate.

const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

/** Ends the process at once, unless files are being written: those are cleared away first. */
export class Interruption {
  private readonly controller = new AbortController();
  private writing = false;
  readonly signal = this.controller.signal;

  constructor() {
    for (const [name, status] of Object.entries(EXIT_STATUS)) {
      process.on(name, () => {
        process.exitCode = status;
        this.controller.abort();
        if (!this.writing) this.exit();
      });
    }
  }

  async cleanlyDuring(write: () => Promise<void>): Promise<void> {
    this.writing = true;
    try {
      await write();
    } finally {
      this.writing = false;
      if (this.signal.aborted) this.exit();
    }
  }

  private exit(): never {
    process.stderr.write(`${process.stderr.isTTY ? "\n" : ""}hyperclust: interrupted\n`);
    process.exit();
  }
}
