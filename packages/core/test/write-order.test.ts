import { Input, IO, Mem, Output, SyncReadMem, UInt, when } from "@hdl/core";
import { expect, test } from "vitest";
import { simulate } from "./support.js";

/** Ways to add a port that writes a word where a bit is set. */
const writes = {
  write: (memory, enable, value) => when(enable, () => memory.write(0, value)),
  at: (memory, enable, value) => when(enable, () => memory.at(0).assign(value)),
  "at, also read"(memory, enable, value) {
    const word = memory.at(0);
    when(enable, () => word.assign(word.and(0).or(value)));
  },
};

const ways = Object.keys(writes);
const orders = ways.flatMap((first) => ways.flatMap((second) => ways.map((third) => [first, second, third])));

test.each([Mem, SyncReadMem])("of several writes to one word, the latest port's wins: %o", (declare) => {
  for (const order of orders) {
    const { cycle } = simulate(() => {
      const io = IO({ enables: Input(UInt(3)), out: Output(UInt(8)) });
      const memory = declare(2, UInt(8));
      for (const [i, way] of order.entries()) writes[way](memory, io.enables.bit(i), i + 1);
      io.out.assign(memory.read(0));
    });
    const winners = [0b011, 0b101, 0b110, 0b111, 0b001].flatMap((enables) =>
      cycle({ "io.enables": enables }, "io.out"),
    );
    expect(winners, order.join()).toEqual([2, 3, 3, 3, 1]);
  }
});
