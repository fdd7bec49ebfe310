import { expect, test } from "vitest";
import { withSources } from "../src/verilator/sources.js";
import { circuitOf } from "./support/start.js";

const circuit = circuitOf("inst box of Box", "extmodule Box :\n  output y : UInt<1>");

test.each([
  ["module Box(output y);", true],
  ["// The top module\nmodule Box(output y);", true],
  ["module /* the one */ automatic Box #(parameter P = 1);", true],
  ["module \\Box (output y);", true],
  ['module A; wire \\a/*b ; initial $display("/*"); endmodule module Box; /* */', true],
  ["// Goes with module Box\nmodule Other;", false],
  ["/*\nmodule Box;\n*/", false],
  ['module Boxes; initial $display("module Box is absent");', false],
])("whether %j defines a black box is %s", (text, defines) => {
  const box = withSources(circuit, [{ name: "box.v", text }]).modules.find(({ name }) => name === "Box");
  expect(box.sources).toEqual(defines ? [{ name: "box.v", text }] : []);
});
