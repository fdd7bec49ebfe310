import { evaluateOperation } from "@hdl/ir";
import { expect, test } from "vitest";
import { Net, Netlist } from "../src/netlist/netlist.js";
import { splitLoops } from "../src/netlist/split-loops.js";
import { Dice } from "./support/random-design.js";
import { start } from "./support/start.js";

const cases = ["add", "sub", "mul", "xor", "dshl", "dshr"].flatMap((operation) =>
  ["UInt", "SInt"].map((kind) => [operation, kind]),
);

test.each(cases)("a word may feed its own other bits through %s of %s in an instance", (operation, kind) => {
  const dice = new Dice(1);
  for (const width of kind === "SInt" && ["add", "dshr"].includes(operation) ? [6, 66] : [6]) {
    const shifts = operation.startsWith("dsh");
    const [otherKind, otherWidth] = shifts ? ["UInt", 3] : [kind, width - 2];
    const goesDown = operation === "dshr";
    const fedBack = goesDown ? `cat(end, bits(inner.y, ${width - 1}, 1))` : `cat(bits(inner.y, ${width - 2}, 0), end)`;
    const simulator = start(
      `input end : UInt<1>
input a : ${otherKind}<${otherWidth}>
output y : UInt<${width}>
inst inner of Inner
connect inner.a, a
connect inner.x, as${kind}(${fedBack})
connect y, inner.y`,
      `module Inner :
  input x : ${kind}<${width}>
  input a : ${otherKind}<${otherWidth}>
  output y : UInt<${width}>
  connect y, not(bits(${operation}(x, a), ${width - 1}, 0))`,
    );
    const types = [
      { kind: kind.toLowerCase(), width },
      { kind: otherKind.toLowerCase(), width: otherWidth },
    ];
    const wrap = (value, type) => (type.kind === "sint" ? BigInt.asIntN : BigInt.asUintN)(type.width, value);
    for (let round = 0; round < 8; round++) {
      const [end, a] = [BigInt(round & 1), wrap(dice.bits(otherWidth), types[1])];
      let [x, y] = [0n, 0n];
      for (let pass = 0; pass <= width; pass++) {
        x = wrap(goesDown ? (end << BigInt(width - 1)) | (y >> 1n) : (y << 1n) | end, types[0]);
        y = BigInt.asUintN(width, ~evaluateOperation(operation, [x, a], types, []));
      }
      simulator.poke("end", end);
      simulator.poke("a", a);
      expect([simulator.peek("y"), simulator.peek("inner.x")]).toEqual([y, x]);
    }
  }
});

test.each(["add", "dshl", "dshr"])("splitting %s takes a few nodes for each bit", (operation) => {
  const width = 500;
  const netlist = new Netlist({ literals: [] });
  const word = netlist.undriven(width, false);
  const moved = netlist.value(operation === "dshr" ? Net.Wire : Net.shl, width, false, [word], 1);
  netlist.drive(word, netlist.value(Net[operation], width, false, [moved, netlist.value(Net.Input, 4, false, [])]));
  const split = splitLoops(netlist);
  expect(Math.max(split.size, split.poolSize)).toBeLessThan(width * 30);
});
