// Our FIRRTL under firtool 1.155.0. The last group reads the corpus, which lies outside the repository.
import { emitFirrtl, firrtlBackend, lower, parseFirrtl } from "@hdl/firrtl";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { runClosedInIcarus } from "../tools/closed-circuit.js";
import { corpusCircuits, corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";
import { firtoolVerilog, portableFirtoolOptions } from "../tools/firtool.js";

const full = process.env.HDL_CONFORMANCE === "full";

/** What firtool's Verilog prints in Icarus, with state starting at 0. */
async function printedViaFirtool(firrtl: string, top: string): Promise<string> {
  const lowering = portableFirtoolOptions.filter((option) => option.startsWith("--lowering"));
  const labelled = await firtoolVerilog("1.155.0", firrtl, [...lowering, "--verification-flavor=if-else-fatal"]);
  // Icarus takes no label on an immediate cover or assumption.
  const unlabelled = labelled.replace(/\b(cover|assume)__\w+:/g, "");
  // firtool may move a stop ahead of a print of the same edge, and Icarus would then end before it.
  const finisher = "module Finisher; reg asked = 0; always @(posedge asked) $finish; endmodule\n";
  const verilog = unlabelled.replaceAll("$finish;", "Finisher.asked <= 1;") + finisher;
  const options = ["-DRANDOMIZE_REG_INIT", "-DRANDOMIZE_MEM_INIT", "-DRANDOM=32'd0"];
  const { stdout, stderr } = await runClosedInIcarus(
    { verilog, top },
    { generation: "2012", options, timeoutSeconds: 500 },
  );
  return stdout.includes("FATAL") ? stdout : stderr;
}

const closed = (lines: string, before = "") => `circuit Top :${before}
  module Top :
    input clock : Clock
    input reset : UInt<1>
    reg n : UInt<4>, clock with : (reset => (reset, UInt(0)))
    n <= add(n, UInt(1))
    node on = not(reset)
${lines.replace(/^/gm, "    ")}
    stop(clock, and(on, andr(n)), 0)
`;

const cases = {
  "select, in and out of range":
    closed(`printf(clock, on, "%d %d %d %d\\n", select(n, UInt(9), UInt(1), not(n), n, UInt(200)),
  asUInt(select(bits(n, 0, 0), SInt(-1), SInt(1), SInt(-100))), select(UInt<0>(0), n, UInt(3)), select(tail(n, 2), n))`),
  "early operations": closed(`node f = mul(asFixedPoint(n, 2), asFixedPoint(SInt(3), 1))
printf(clock, on, "%b %d %b %d\\n", shr(n, 9), asUInt(bpset(f, 1)), cat(n, bits(n, -1, 0), n), validif(on, n))`),
  "odd names": closed(`wire \`a$u0020b\` : { flip : UInt<4>, \`$u\` : UInt<4>, 0 : UInt<4>, \`$u00e9\` : UInt<4> }
\`a$u0020b\` is invalid
\`a$u0020b\`.flip <= n
${["UInt", "SInt", "mux", "wire", "module", "else", "input", "read", "is", "of", "const", "with", "Integer", "String", "List", "path", "a$b", "intrinsic", "true"].map((name) => `wire \`${name}\` : UInt<4>\n\`${name}\` <= \`a$u0020b\`.flip\nprintf(clock, on, "%d", not(\`${name}\`)) : n`).join("\n")}`),
  "awkward text": closed(`printf(clock, on, "é€ \\"q\\" \\\\ %% {{x}} \\t%3d %0x %5c\\n", n, n, UInt(65))
assert(clock, leq(n, UInt(15)), on, "über %d", n)`),
  "a word that feeds its own bits": closed(`wire w : UInt<4>
w <= cat(xor(bits(w, 2, 0), bits(n, 3, 1)), bits(n, 0, 0))
printf(clock, on, "%b\\n", w)`),
  "a word that is read and assigned through one port": closed(`cmem m : UInt<8>[2]
when on :
  infer mport word = m[bits(n, 0, 0)], clock
  word <= add(word, n)
  printf(clock, on, "%d\\n", word)`),
  "a masked write beside a write of the whole word": closed(`cmem m : UInt<4>[2][4]
when bits(n, 3, 3) :
  write mport masked = m[bits(n, 1, 0)], clock
  masked[bits(n, 0, 0)] <= not(n)
else :
  write mport whole = m[bits(n, 1, 0)], clock
  whole[0] <= n
  whole[1] <= n
read mport word = m[bits(n, 1, 0)], clock
printf(clock, on, "%d %d\\n", word[0], word[1])`),
  "memories that read old and new words": closed(
    ["old", "new"]
      .map(
        (kind) => `smem ${kind}m : UInt<4>[2], ${kind}
write mport ${kind}w = ${kind}m[bits(n, 1, 1)], clock
${kind}w <= n
wire ${kind}a : UInt<1>
${kind}a <= bits(n, 1, 1)
read mport ${kind}r = ${kind}m[${kind}a], clock
printf(clock, and(on, gt(n, UInt(4))), "%d\\n", ${kind}r)`,
      )
      .join("\n"),
  ),
};

test.each(Object.entries(cases))("%s: firtool's Verilog prints what ours does", async (_, text) => {
  const circuit = parseFirrtl(text);
  const ours = await runClosedInIcarus({ verilog: emitVerilog(circuit), top: "Top" });
  expect(ours.stdout).not.toBe("");
  expect(await printedViaFirtool(emitFirrtl(circuit), "Top")).toBe(ours.stdout);
});

test("firtool honours sources, attributes, dontTouch and memory files, and skips the rest", async () => {
  const annotations = [
    {
      class: "firrtl.transforms.BlackBoxInlineAnno",
      target: "~|Box",
      name: "box.v",
      text: "module Box; /* é */ endmodule",
    },
    { class: "firrtl.transforms.DontTouchAnnotation", target: "~|Top>unread.a[1]" },
    { class: "firrtl.AttributeAnnotation", target: "~|Top>n", description: 'mark_debug = "true"' },
    { class: "hdl.contents", target: "~|Top>rom", hex: "@1 a b" },
    { class: "hdl.powerOn", target: "~|Top>n", value: 3 },
    { class: "acme.Unknown", target: "~|Top>on" },
  ];
  const lines = `inst box of Box
wire unread : { a : UInt<4>[2] }
unread is invalid
cmem rom : UInt<4>[16]
read mport word = rom[n], clock
printf(clock, on, "%d", word)
cover(clock, on, on, "at %d", n)`;
  const box = `\n  extmodule Box :\n    parameter R = 1e3\n    parameter T = '2\\'d2'\n    parameter N = -99999999999999999999`;
  const circuit = lower(parseFirrtl(closed(lines, ` %[${JSON.stringify(annotations)}]${box}`)), { form: "high" });
  const [firrtl, contents] = firrtlBackend.emit(circuit, { split: true, report() {} });
  expect(contents).toEqual({ name: "Top_rom.hex", text: "@1\na\nb\n" });
  const verilog = await firtoolVerilog("1.155.0", firrtl.text, []);
  for (const kept of ["/* é */", "unread_a_1", '(* mark_debug = "true" *)', '$readmemh("Top_rom.hex"', ".T(2'd2)"]) {
    expect(verilog).toContain(kept);
  }
});

describe.skipIf(corpusIsAbsent)("the corpus, written again", () => {
  const small = (file) => full || readCorpusFile(file).length < 6000;

  test.each(corpusCircuits().filter((file) => file.expected === "compiles" && small(file)))(
    "$name compiles",
    async (file) => {
      const circuit = parseFirrtl(readCorpusFile(file));
      for (const form of full ? ["high", "middle", "low"] : ["high"]) {
        expect(await firtoolVerilog("1.155.0", emitFirrtl(circuit, { form }), [])).toContain(`module ${circuit.top}`);
      }
    },
  );

  // FIRRTL leaves a read past a memory's end undefined, and firtool's Verilog gives x for it.
  const mayReadPastEnd = (run) =>
    [...readCorpusFile(run).matchAll(/depth => (\d+)/g)].some(([, depth]) => !Number.isInteger(Math.log2(depth)));

  // In Rob two ports write one word at one edge, which is undefined too. Icarus also takes over 500 s on firtool's Rob.
  const isDefined = (run) => !mayReadPastEnd(run) && run.name !== "firrtl.Rob";

  test.each(corpusRuns().filter((run) => run.output !== undefined && small(run) && isDefined(run)))(
    "$name runs",
    async (run) => {
      const circuit = parseFirrtl(readCorpusFile(run));
      expect(await printedViaFirtool(emitFirrtl(circuit), circuit.top)).toBe(run.output);
    },
  );
});
