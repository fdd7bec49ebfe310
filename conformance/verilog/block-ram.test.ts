// Yosys must map each kind of memory to block RAM, where the FPGA family has such a RAM.
import { parseFirrtl } from "@hdl/firrtl";
import { mapModules, mapStatements } from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { countCells } from "../tools/cells.js";
import { proveEquivalent } from "../tools/equivalence.js";
import { runYosys } from "../tools/yosys.js";

/** A memory whose ports are the module's. Each port is `[kind, clock]`. */
function ram({ ports, type = "UInt<8>", mask = "UInt<1>", depth = 512, underWrite = "undefined", contents }) {
  const address = `UInt<${Math.ceil(Math.log2(depth))}>`;
  const inputs = {
    reader: { addr: address, en: "UInt<1>" },
    writer: { addr: address, en: "UInt<1>", data: type, mask },
    readwriter: { addr: address, en: "UInt<1>", wmode: "UInt<1>", wdata: type, wmask: mask },
  };
  const declarations = [];
  const connections = [];
  for (const [i, [kind, clock]] of ports.entries()) {
    connections.push(`m.p${i}.clk <= ${clock}`);
    for (const [field, fieldType] of Object.entries(inputs[kind])) {
      declarations.push(`input ${field}${i} : ${fieldType}`);
      connections.push(`m.p${i}.${field} <= ${field}${i}`);
    }
    if (kind === "writer") continue;
    declarations.push(`output q${i} : ${type}`);
    connections.push(`q${i} <= m.p${i}.${kind === "reader" ? "data" : "rdata"}`);
  }
  const settings = [`data-type => ${type}`, `depth => ${depth}`, "read-latency => 1", "write-latency => 1"];
  const memory = [...settings, `read-under-write => ${underWrite}`, ...ports.map(([kind], i) => `${kind} => p${i}`)];
  const lines = [
    "input a : Clock",
    "input b : Clock",
    ...declarations,
    "mem m :",
    ...memory.map((line) => `  ${line}`),
  ];
  const circuit = parseFirrtl(`circuit Ram :\n  module Ram :\n    ${[...lines, ...connections].join("\n    ")}\n`);
  const fill = (statement) => (statement.kind === "memory" ? { ...statement, contents } : statement);
  const filled = mapModules(circuit, (module) => ({ ...module, body: mapStatements(module.body, fill) }));
  return { verilog: emitVerilog(filled), top: "Ram" };
}

const simple = [
  ["reader", "a"],
  ["writer", "a"],
];
const contents = [{ address: 0, words: Array.from({ length: 300 }, (_, i) => BigInt((i * i * 7 + (i >> 3)) % 251)) }];

/** Each memory, with the number of block RAMs that it should take. */
const memories = {
  "single-port": [{ ports: [["readwriter", "a"]] }, 1],
  "single-port, old data": [{ ports: [["readwriter", "a"]], underWrite: "old" }, 1],
  "simple dual-port": [{ ports: simple }, 1],
  "simple dual-port, old data": [{ ports: simple, underWrite: "old" }, 1],
  "simple dual-port, two clocks": [
    {
      ports: [
        ["reader", "a"],
        ["writer", "b"],
      ],
    },
    1,
  ],
  "of a depth that is no power of two": [{ ports: simple, depth: 500 }, 1],
  "of such a depth, old data": [{ ports: simple, depth: 500, underWrite: "old" }, 1],
  "on a falling edge": [{ ports: simple.map(([kind]) => [kind, "asClock(not(asUInt(a)))"]) }, 1],
  masked: [{ ports: simple, type: "UInt<8>[2]", mask: "UInt<1>[2]" }, 2],
  initialised: [{ ports: simple, contents }, 1],
  "read-only": [{ ports: [["reader", "a"]], contents }, 1],
};

const trueDualPort = {
  "true dual-port": [
    {
      ports: [
        ["readwriter", "a"],
        ["readwriter", "a"],
      ],
    },
    1,
  ],
  "true dual-port, two clocks": [
    {
      ports: [
        ["readwriter", "a"],
        ["readwriter", "b"],
      ],
    },
    1,
  ],
};

describe.each([
  ["iCE40", "synth_ice40 -run :map_ffram", /^SB_RAM40_4K/, memories],
  ["ECP5", "synth_ecp5 -run :map_ffram", /^P?DPW?16KD$/, { ...memories, ...trueDualPort }],
])("on %s", (_, synthesis, blockRam, cases) => {
  test.each(Object.entries(cases))("%s", async (_, [memory, blocks]) => {
    const types = Object.entries((await countCells(ram(memory), { synthesis })).byType);
    const count = (pattern) => types.reduce((sum, [type, cells]) => sum + (pattern.test(type) ? cells : 0), 0);
    expect({ blocks: count(blockRam), others: count(/^\$mem|DPR16X4/) }).toEqual({ blocks, others: 0 });
  });
});

test("a memory's contents reach the block RAM", async () => {
  const { verilog } = ram({ ports: simple, contents });
  const script = "read_verilog ram.v; synth_ice40 -run :map_ffram; dump t:SB_RAM40_4K";
  expect((await runYosys({ "ram.v": verilog }, script)).stdout).toMatch(/INIT_0 256'[01x]*1/);
});

test("after an enabled read, a true dual-port memory gives the same in synthesis as in simulation", async () => {
  const { verilog } = ram({ ports: trueDualPort["true dual-port"][0].ports, type: "UInt<2>", depth: 3 });
  const observed = (text) => ({
    top: "Observed",
    verilog: `${text}
      module Observed(input a, input [13:0] i, output [3:0] q);
        wire [1:0] q0, q1;
        reg read0, read1;
        always @(posedge a) {read0, read1} <= {i[2] & !i[3], i[9] & !i[10]};
        assign q = {read0 ? q0 : 2'h0, read1 ? q1 : 2'h0};
        Ram ram(a, a, i[1:0], i[2], i[3], i[5:4], i[6], q0, i[8:7], i[9], i[10], i[12:11], i[13], q1);
      endmodule`,
  });
  expect(verilog).toContain("`ifdef SYNTHESIS");
  const proof = await proveEquivalent(observed(verilog.replaceAll("SYNTHESIS", "UNDEFINED")), observed(verilog));
  expect(proof.verdict).toBe("equivalent");
});
