// What Chisel 7.14.0 writes for the features that the corpus does not use.
import { parseFirrtl } from "@hdl/firrtl";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { runClosedInIcarus } from "../tools/closed-circuit.js";
import { runChisel } from "../tools/scala.js";

const source = String.raw`
import chisel3._
import chisel3.ltl._
import chisel3.ltl.Sequence._
import chisel3.probe._
import chisel3.util._
import chisel3.util.experimental.{BoringUtils, loadMemoryFromFileInline}

object Phase extends ChiselEnum { val even, odd = Value }
object Extra extends layer.Layer(layer.LayerConfig.Inline)
class Pair extends Bundle with chisel3.experimental.HasTypeAlias {
  override def aliasName = chisel3.experimental.RecordAlias("Pair")
  val flip = UInt(4.W)
  val rest = MixedVec(UInt(1.W), UInt(2.W))
}
class Scale extends BlackBox(Map("BY" -> 3, "NAME" -> "a\"b", "R" -> 1.5e20)) with HasBlackBoxInline {
  val io = IO(new Bundle { val in = Input(UInt(4.W)); val out = Output(UInt(8.W)) })
  setInline("Scale.v", """module Scale #(parameter BY = 1, NAME = "", R = 0.0) (input [3:0] in, output [7:0] out);
    assign out = in * BY; endmodule""")
}
class Inner extends Module {
  val tap = IO(Output(Probe(UInt(4.W), Extra)))
  val hidden = RegInit(9.U(4.W))
  layer.block(Extra) { define(tap, ProbeValue(WireInit(UInt(4.W), ~hidden))) }
}
abstract class Counting extends Module {
  override def desiredName = "Top"
  val n = RegInit(0.U(4.W))
  n := n + 1.U
  when(n === 3.U) { stop() }
}
class Features extends Counting {
  val pair = dontTouch(WireInit(n.asTypeOf(new Pair)))
  val limit = WireInit(Const(UInt(4.W)), 7.U)
  val rom = Mem(4, UInt(8.W))
  loadMemoryFromFileInline(rom, "rom.hex")
  addAttribute(n, "keep")
  val scale = Module(new Scale)
  scale.io.in := n
  val inner = Module(new Inner)
  val (second, word, scaled, thrice, phase) = (pair.rest(1), rom(n(1, 0)), scale.io.out, Cat(n, n, n), Phase(n(0)))
  when(n === 2.U) {
    printf(cf"$second%d $word%x $scaled%4d $thrice%b $phase 100%%\n")
    layer.block(Extra) { printf("%0d %0d\n", read(inner.tap), BoringUtils.tapAndRead(inner.hidden)) }
  }
  assert(n < limit, cf"n is $n")
  assume(n < limit)
  cover(n === 1.U, "one")
  AssertProperty(n < limit)
  CoverProperty(n === 1.U)
}
class Failing extends Counting { AssertProperty(n(1) |-> n(0), label = Some("odd")) }
class Temporal extends Counting { AssertProperty(n(0) |=> !n(0)) }

object Main extends App {
  for ((name, top) <- Seq("Features" -> (() => new Features), "Failing" -> (() => new Failing), "Temporal" -> (() => new Temporal)))
    java.nio.file.Files.writeString(java.nio.file.Path.of(name + ".fir"), _root_.circt.stage.ChiselStage.emitCHIRRTL(top()))
}`;

describe.runIf(process.env.HDL_CONFORMANCE === "full")("Chisel 7.14.0", () => {
  const read = async (name) =>
    parseFirrtl((await runChisel("7.14.0", source))[`${name}.fir`], { readFile: () => "11 22 33 44" });
  const run = async (name) => runClosedInIcarus({ verilog: emitVerilog(await read(name)), top: "Top" });

  test("aliases, constants, black boxes, memory files, layers, taps and formats", async () => {
    expect(await run("Features")).toMatchObject({ status: 0, stdout: "1 33    6 001000100010 even 100%\n6 9\n" });
  });

  test("a property of one cycle is checked", async () => {
    const { status, stdout, stderr } = await run("Failing");
    expect(status).not.toBe(0);
    expect(stdout + stderr).toContain("odd");
  });

  test("one that spans cycles is refused", async () => {
    await expect(read("Temporal")).rejects.toThrow(/:\d+:\d+: error\[firrtl-unsupported\]: the temporal intrinsic/);
  });
});
