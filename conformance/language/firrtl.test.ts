import { elaborate, SInt } from "@hdl/core";
import { emitFirrtl } from "@hdl/firrtl";
import { emitVerilog } from "@hdl/verilog";
import { expect, test } from "vitest";
import { designs } from "../../examples/designs.js";
import { Fir } from "../../examples/fir/fir.js";
import { Slot } from "../../examples/regression/slot.js";
import { Alu } from "../../examples/riscv/core/alu.js";
import { Decoder } from "../../examples/riscv/core/decoder.js";
import { System } from "../../examples/riscv/system/system.js";
import { proveEquivalent } from "../tools/equivalence.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { Features } from "./features.js";

/** Compares firtool's Verilog for the FIRRTL of one design with our Verilog for another. */
async function compare(reference, candidate = reference) {
  const [theirs, ours] = [elaborate(reference), elaborate(candidate)];
  const verilog = await firtoolVerilog("1.155.0", emitFirrtl(theirs));
  return proveEquivalent({ verilog, top: theirs.top }, { verilog: emitVerilog(ours), top: ours.top });
}

test.each(Object.entries({ ...designs, features: Features, slot: () => Slot(8), decoder: Decoder, alu: Alu }))(
  "firtool compiles %s to Verilog equivalent to ours",
  async (_, design) => {
    expect(await compare(design)).toMatchObject({ verdict: "equivalent" });
  },
);

test("a different weight fails the comparison", async () => {
  const other = () => Fir({ input: SInt(6), output: SInt() }, [3, -5, 6]);
  expect(await compare(designs.signedFir, other)).toMatchObject({ verdict: "different" });
});

// The whole processor is too large for a proof within the tools' limit; its decoder and its ALU are proved above.
test("firtool compiles the RISC-V system", async () => {
  const circuit = elaborate(() => System({ cyclesPerBit: 4 }));
  expect(await firtoolVerilog("1.155.0", emitFirrtl(circuit))).toContain("module System");
});
