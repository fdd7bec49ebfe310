import type { SimulatorOptions } from "../api/simulator.js";

/** Passes what a circuit prints to whoever asked for it, or else to the console. */
export class Printer {
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private unfinishedLine = "";

  constructor(private readonly options: Pick<SimulatorOptions, "onPrint" | "onPrintBytes">) {}

  print(bytes: Uint8Array): void {
    const { onPrint, onPrintBytes } = this.options;
    onPrintBytes?.(bytes);
    if (onPrintBytes && !onPrint) return;
    // A character printed a byte at a time is held until it is whole.
    const text = this.decoder.decode(bytes, { stream: true });
    if (onPrint) {
      if (text) onPrint(text);
      return;
    }
    const lastBreak = text.lastIndexOf("\n");
    if (lastBreak >= 0) console.log("%s", this.unfinishedLine + text.slice(0, lastBreak));
    this.unfinishedLine = (lastBreak >= 0 ? "" : this.unfinishedLine) + text.slice(lastBreak + 1);
  }

  finish(): void {
    if (this.unfinishedLine) console.log("%s", this.unfinishedLine);
    this.unfinishedLine = "";
  }
}
