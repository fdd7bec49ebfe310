import type { Session } from "../session.js";

const newline = 0x0a;

/** Gathers what a circuit prints, and writes it to standard output in large pieces. */
export class CircuitOutput {
  private pieces: Uint8Array[] = [];
  private endsLine = true;

  constructor(private readonly session: Session) {}

  /** Whether a line of progress would overwrite nothing. */
  get leavesLineFree(): boolean {
    return this.endsLine || !process.stdout.isTTY;
  }

  add(bytes: Uint8Array): void {
    this.pieces.push(bytes);
  }

  /** Waits until the reader has taken it, so that a slow one holds the simulation back rather than filling memory. */
  async flush(): Promise<void> {
    if (this.pieces.length === 0) return;
    const bytes = Buffer.concat(this.pieces);
    this.pieces = [];
    this.endsLine = bytes.at(-1) === newline;
    this.session.clearProgress();
    await new Promise((resolve) => process.stdout.write(bytes, resolve));
  }
}
