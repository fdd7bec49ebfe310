// What simulated Verilog must do with no macro defined: the undefined cases, the start of a run, printing and stopping.
import { parseFirrtl } from "@hdl/firrtl";
import { mapModules, mapStatements } from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { runIcarus } from "../tools/icarus.js";
import { compile, lintFindings, simulators } from "./simulate.js";

const indent = (text) =>
  text
    .trim()
    .replace(/^ */gm, "    ")
    .replace(/^( *)(\| )+/gm, (bars) => " ".repeat(bars.length));

/** A closed circuit with a cycle counter `n`, which stops after `cycles` edges. In a body, `| ` indents. */
function closed(cycles, body, others = "") {
  return `circuit Top :
${others}
  module Top :
    input clock : Clock
    input reset : UInt<1>
    reg n : UInt<4>, clock
    n <= add(n, UInt(1))
    stop(clock, eq(n, UInt(${cycles - 1})), 0)
${indent(body)}
`;
}

const memory = (name, latency, underWrite, ports) => `
  mem ${name} :
  | data-type => UInt<8>
  | depth => 3
  | read-latency => ${latency}
  | write-latency => 1
  | read-under-write => ${underWrite}
  ${ports.map((port) => `| ${port}`).join("\n")}`;

const drive = (port, fields) =>
  Object.entries({ clk: "clock", ...fields })
    .map(([field, value]) => `${port}.${field} <= ${value}`)
    .join("\n");

const writeCount = (port, addr) => drive(port, { addr, en: "UInt(1)", mask: "UInt(1)", data: "add(n, UInt(10))" });

const printing = {
  "state starts at 0, and division by zero gives 0": [
    closed(2, `printf(clock, UInt(1), "%d %d %d;", n, div(UInt<4>(9), n), rem(SInt<4>(-7), asSInt(n)))`),
    " 0  0  0; 1  9  0;",
  ],
  "an address out of range reads 0 and writes nothing": [
    closed(
      8,
      `${memory("m", 0, "undefined", ["reader => r", "writer => w"])}
      ${writeCount("m.w", "n")}
      ${drive("m.r", { addr: "n", en: "UInt(1)" })}
      printf(clock, UInt(1), "%x ", m.r.data)`,
    ),
    "00 00 00 00 0a 0b 0c 00 ",
  ],
  "a clocked read gives the new word and follows it, or with old holds the old one": [
    closed(
      5,
      `${["undefined", "old"]
        .map(
          (kind) => `${memory(`m_${kind}`, 1, kind, ["reader => r", "writer => w"])}
          ${writeCount(`m_${kind}.w`, "UInt(1)")}
          ${drive(`m_${kind}.r`, { addr: "UInt(1)", en: "eq(n, UInt(1))" })}`,
        )
        .join("")}
      printf(clock, UInt(1), "%x/%x ", m_undefined.r.data, m_old.r.data)`,
    ),
    "00/00 00/00 0b/0a 0c/0a 0d/0a ",
  ],
  "of two writes the later port wins, read-writers last": [
    closed(
      4,
      `${memory("m", 1, "undefined", ["reader => r", "readwriter => c", "writer => a", "writer => b"])}
      ${drive("m.a", { addr: "UInt(0)", en: "UInt(1)", mask: "UInt(1)", data: "UInt(1)" })}
      ${drive("m.b", { addr: "UInt(0)", en: "gt(n, UInt(0))", mask: "UInt(1)", data: "UInt(2)" })}
      ${drive("m.c", { addr: "UInt(0)", en: "gt(n, UInt(1))", wmode: "UInt(1)", wmask: "UInt(1)", wdata: "UInt(3)" })}
      ${drive("m.r", { addr: "UInt(0)", en: "UInt(1)" })}
      printf(clock, UInt(1), "%x ", m.r.data)`,
    ),
    "00 01 02 03 ",
  ],
  "a clock that starts high has no edge at time 0": [
    closed(
      3,
      `inst falling of Count
      falling.clock <= asClock(not(asUInt(clock)))
      inst derived of Count
      derived.clock <= asClock(not(bits(n, 0, 0)))
      reg own : UInt<2>, asClock(not(asUInt(clock)))
      own <= add(own, UInt(1))
      printf(clock, UInt(1), "%d%d%d ", falling.count, derived.count, own)`,
      `  module Count :
    input clock : Clock
    output count : UInt<2>
    reg r : UInt<2>, clock
    r <= add(r, UInt(1))
    count <= r`,
    ),
    "000 101 212 ",
  ],
  "a divided clock samples settled logic, and prints at the stopping edge": [
    closed(
      4,
      `reg half : UInt<1>, clock
      half <= not(half)
      reg quarter : UInt<1>, asClock(not(half))
      quarter <= not(quarter)
      node a = xor(n, UInt(5))
      node b = xor(a, shr(a, 1))
      node y = mux(bits(b, 0, 0), or(b, n), not(b))
      reg r : UInt<4>, asClock(half)
      r <= y
      printf(clock, half, "%d", eq(r, y))
      printf(asClock(not(quarter)), UInt(1), "a")
      printf(asClock(not(quarter)), UInt(1), "b")`,
    ),
    "11ab",
  ],
  "an asynchronous reset acts from time 0 if it is active then, and only then": [
    closed(
      3,
      `reg high : UInt<4>, clock with : (reset => (asAsyncReset(eq(n, UInt(0))), UInt(5)))
      node active_low = bits(n, 1, 1)
      reg low : UInt<4>, clock with : (reset => (asAsyncReset(not(active_low)), UInt(6)))
      node inactive_low = neq(n, UInt(2))
      reg late : UInt<4>, clock with : (reset => (asAsyncReset(not(inactive_low)), UInt(7)))
      high <= add(high, UInt(1))
      low <= add(low, UInt(1))
      late <= add(late, UInt(1))
      printf(clock, UInt(1), "%x%x%x ", high, low, late)`,
    ),
    "560 561 667 ",
  ],
  "every print of the stopping edge appears once, in order": [
    closed(
      1,
      `printf(clock, UInt(1), "a")
      stop(clock, UInt(1), 0)
      printf(asClock(asUInt(clock)), not(bits(n, 0, 0)), "b")
      printf(clock, UInt(1), "c")`,
    ),
    "abc",
  ],
  "text stays text": [
    closed(1, `printf(clock, UInt(1), "\\"); $finish; /* 100%% */ \`define é \\\\ \\t${"x".repeat(20_000)}\\n")`),
    `"); $finish; /* 100% */ \`define é \\ \t${"x".repeat(20_000)}\n`,
  ],
  "a signed slice prints without the bits above it": [
    closed(
      1,
      `node a = not(n)\nprintf(clock, UInt(1), "%d %d", asSInt(bits(a, 2, 1)), asSInt(bits(xor(a, UInt(2)), 1, 1)))`,
    ),
    "-1  0",
  ],
  "numbers are padded to their type's longest": [
    closed(
      1,
      `printf(clock, UInt(1), "[%d][%d][%d][%x][%b][%c]", SInt<1>(0), SInt<8>(-3), UInt<70>(1), UInt<9>(10), SInt<3>(-2), UInt<12>(321))`,
    ),
    `[ 0][  -3][${"1".padStart(22)}][00a][110][A]`,
  ],
};

/** Compiles FIRRTL after changing each statement, for what its text cannot say. */
function compileChanged(firrtl, change) {
  const circuit = mapModules(parseFirrtl(firrtl), (module) => ({
    ...module,
    body: mapStatements(module.body, change),
  }));
  return { verilog: emitVerilog(circuit), top: "Top" };
}

describe.each(simulators)("in %s", (_, run) => {
  test.each(Object.entries(printing))("%s", async (_, [firrtl, stdout]) => {
    expect(await run(compile(firrtl))).toMatchObject({ status: 0, stdout });
  });

  test("a given field width is the least number of characters", async () => {
    const widths = [0, 2, 6, 0, 5, 3, 3];
    const firrtl = closed(
      2,
      `node v = mul(n, UInt<8>(255))\nnode w = add(v, bits(n, 0, 0))
      printf(clock, UInt(1), "%x %x %x %d %d %b %c|", w, w, w, w, w, w, UInt(65))`,
    );
    const circuit = compileChanged(firrtl, (statement) => {
      if (statement.kind !== "print") return statement;
      const message = statement.message.map((part) =>
        part.kind === "value" ? { ...part, width: widths.shift() } : part,
      );
      return { ...statement, message };
    });
    expect((await run(circuit)).stdout).toBe("0 00 000000 0     0 000   A|100 100 000100 256   256 100000000   A|");
  });

  test("power-on values and memory contents are there at the first edge", async () => {
    const firrtl = closed(
      3,
      `reg r : UInt<8>, clock
      r <= add(r, UInt(1))
      ${memory("m", 0, "undefined", ["reader => r"])}
      ${drive("m.r", { addr: "n", en: "UInt(1)" })}
      printf(clock, UInt(1), "%x:%x ", r, m.r.data)`,
    );
    const circuit = compileChanged(firrtl, (statement) => {
      if (statement.name === "m") return { ...statement, contents: [{ address: 1, words: [0xabn] }] };
      return statement.name === "r" ? { ...statement, powerOn: 0x41n } : statement;
    });
    expect((await run(circuit)).stdout).toBe("41:00 42:ab 43:00 ");
  });

  test.each([
    ['assert(clock, lt(n, UInt(1)), UInt(1), "too far")', "design.fir:9: assertion failed: too far\n"],
    ["stop(clock, eq(n, UInt(1)), 3)", "design.fir:9: stop with code 3\n"],
  ])("%s fails the run, even beside a stop with 0", async (statement, message) => {
    const { status, stdout, stderr } = await run(compile(closed(2, `${statement}\nprintf(clock, UInt(1), "%x;", n)`)));
    expect(status).not.toBe(0);
    expect(stderr).toContain(message);
    expect(stdout).toMatch(/^0;1;($|%Error)/);
  });
});

test.each(Object.entries(printing))("no lint warning where %s", async (_, [firrtl]) => {
  expect(await lintFindings(compile(firrtl).verilog)).toEqual([]);
});

test("a stop waits for the prints of other modules", async () => {
  const child = `  module Child :\n    input clock : Clock\n    printf(clock, UInt(1), "c")\n    printf(clock, UInt(1), "d")`;
  const circuit = compile(closed(1, "inst a of Child\ninst b of Child\na.clock <= clock\nb.clock <= clock", child));
  expect((await simulators[0][1](circuit)).stdout).toBe("cdcd");
});

test("SYNTHESIS hides prints, stops and cleared state", async () => {
  const { verilog } = compile(closed(1, 'printf(clock, UInt(1), "printed")'), { optimize: false });
  const bench = `module Bench; reg clock = 0; Top top(clock, 1'b0);
    initial begin #1 clock = 1; #1 $write("%b", top.n); end endmodule`;
  const { stdout } = await runIcarus({ "design.v": verilog, "bench.v": bench }, { options: ["-DSYNTHESIS"] });
  expect(stdout).toBe("xxxx");
});
