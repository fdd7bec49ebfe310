import type { Bool } from "@hdl/core";
import type { Testbench } from "@hdl/test";

/** What the firmware prints when it starts. */
export const greeting = "Hello from RV32I\r\nPrimes: 2 3 5 7 11 13 17 19 23 29 31 37 41 43 47\r\n";

/** The far end of a serial line, which sees nothing but the two wires. */
export function terminal(t: Testbench, { tx, rx }: { tx: Bool; rx: Bool }, cyclesPerBit: number) {
  t.poke(rx, true);

  function readByte(): number {
    t.stepUntil(() => !t.peek(tx));
    t.step(cyclesPerBit >> 1);
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) {
      t.step(cyclesPerBit);
      byte |= Number(t.peek(tx)) << bit;
    }
    t.step(cyclesPerBit);
    t.expect(tx, true, "a byte ends with a stop bit");
    return byte;
  }

  return {
    readLine(): string {
      let line = "";
      while (!line.endsWith("\n")) line += String.fromCharCode(readByte());
      return line;
    },

    /** Returns as the last stop bit starts, so as to miss no answer. */
    type(text: string): void {
      for (const byte of Buffer.from(text)) {
        const frame = (byte << 2) | 1; // The line idles for a bit, and then the start bit is 0.
        for (let bit = 0; bit < 10; bit++) {
          t.poke(rx, ((frame >> bit) & 1) === 1);
          t.step(cyclesPerBit);
        }
        t.poke(rx, true);
      }
    },
  };
}
