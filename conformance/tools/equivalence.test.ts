import { describe, expect, test } from "vitest";
import { proveEquivalent } from "./equivalence.js";

const design = (ports, body) => ({ top: "Top", verilog: `module Top(${ports});\n${body}\nendmodule` });
const logic = (body) => design("input [7:0] a, input [7:0] b, output valid, output [7:0] y", body);
const clocked = (body) => design("input clock, input reset, input enable, output y", body);
const verdict = async (...pair) => (await proveEquivalent(...pair)).verdict;

describe("the equivalence prover", () => {
  const sum = logic("assign valid = a[0]; assign y = a + b;");

  test("proves logic, and finds a difference in one case of 65,536", async () => {
    const other = logic("assign valid = a[0]; assign y = a - ~b - 8'h1;");
    expect(await proveEquivalent(sum, other)).toEqual({ verdict: "equivalent", kind: "combinational" });
    expect(await verdict(sum, logic("assign valid = a[0]; assign y = {a, b} == 16'h1234 ? 0 : a + b;"))).toBe(
      "different",
    );
  });

  test("compares only where an output is defined, or an assumption holds", async () => {
    const masked = logic("assign valid = a[0]; assign y = a[0] ? a + b : 0;");
    expect(await verdict(sum, masked)).toBe("different");
    expect(await verdict(sum, masked, { definedWhen: { y: "valid" } })).toBe("equivalent");
    expect(await verdict(sum, masked, { assume: "a[0]" })).toBe("equivalent");
    await expect(proveEquivalent(sum, masked, { definedWhen: { y: "vaild" } })).rejects.toThrow("vaild");
  });

  test("wants the same ports, and some outputs", async () => {
    expect(await verdict(sum, design("input [7:0] a, output valid", "assign valid = a[0];"))).toBe("different");
    expect(await verdict(design("input a", ""), design("input a", ""))).toBe("undecided");
  });

  const counter = (last, edge = "posedge") =>
    clocked(`reg [3:0] n; always @(${edge} clock) if (reset) n <= 0; else if (enable) n <= n == ${last} ? 0 : n + 1;
      assign y = n == 0;`);
  const ring = clocked(`reg [9:0] r; always @(posedge clock) if (reset) r <= 1; else if (enable) r <= {r[8:0], r[9]};
    assign y = r[0];`);

  test("proves state of different encodings, from reset", async () => {
    expect(await verdict(counter(9), ring)).toBe("different");
    const proof = await proveEquivalent(counter(9), ring, { reset: "reset" });
    expect(proof).toEqual({ verdict: "equivalent", kind: "sequential" });
  });

  test("finds a late difference, unless bounded before it", async () => {
    expect(await verdict(counter(9), counter(10))).toBe("different");
    expect(await proveEquivalent(counter(9), counter(10), { cycles: 5 })).toEqual({
      verdict: "equivalent",
      kind: "bounded",
    });
    expect(await verdict(counter(9), counter(10), { cycles: 20 })).toBe("different");
  });

  test("tells clock edges apart", async () => {
    expect(await verdict(counter(9, "negedge"), counter(9, "negedge"))).toBe("equivalent");
    expect(await verdict(counter(9), counter(9, "negedge"))).toBe("different");
  });

  test("compares what goes into black boxes", async () => {
    const blackBoxes = "module Box(input [7:0] in, output [7:0] out); endmodule";
    const user = (input) => logic(`assign valid = 0; Box box(.in(${input}), .out(y));`);
    expect(await verdict(user("a & b"), user("b & a"), { blackBoxes })).toBe("equivalent");
    expect(await verdict(user("a & b"), user("a | b"), { blackBoxes })).toBe("different");
  });
});
