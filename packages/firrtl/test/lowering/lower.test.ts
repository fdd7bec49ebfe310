import { readFileSync } from "node:fs";
import { mapModules, reference } from "@hdl/ir";
import { expect, test } from "vitest";
import { lower } from "../../src/index.js";
import { declared, diagnosticsOf, moduleOf, read } from "./helpers.js";

const design = () =>
  read(`
  module Top:
    input fast: Clock
    input slow: Clock
    output io: {flip in: UInt<4>, out: UInt<4>}
    reg sent: {bits: UInt<4>}, fast
    reg seen: UInt<4>, slow
    when orr(io.in):
      sent.bits <= io.in
    seen <= sent.bits
    io.out <= seen`);

const changeBody = (form, change) => ({
  name: "change-body",
  form,
  run: (circuit) => mapModules(circuit, (module) => ({ ...module, body: change(module.body) })),
});

test("a circuit is lowered only as far as it has not been", () => {
  const names = [];
  const onPass = ({ name }) => names.push(name);
  const low = lower(lower(design(), { form: "middle" }), { onPass });
  expect(names[0]).toBe("lower-aggregates");
  expect(lower(low, { form: "high" })).toBe(low);
  expect(lower(low)).toBe(low);
});

test("the manual lists the passes in the order in which they run", () => {
  const names = [];
  lower(design(), { onPass: ({ name }) => names.push(name) });
  const page = readFileSync(new URL("../../../../docs/passes.md", import.meta.url), "utf8");
  expect([...page.matchAll(/^\|[\w ]+\| _?([a-z]+(?:-[a-z]+)+)_? /gm)].map((row) => row[1])).toEqual(names);
});

test("each of a user's passes gets its form", () => {
  const seen = [];
  const look = (form) => ({
    name: "look",
    form,
    run(circuit) {
      const { ports, body } = moduleOf(circuit);
      seen.push([ports.at(-1).name, body.some(({ kind }) => kind === "when")]);
      return circuit;
    },
  });
  lower(design(), { passes: [look("low"), look(undefined), look("middle")] });
  expect(seen).toEqual([
    ["io", true],
    ["io", false],
    ["io_out", false],
  ]);
});

test.each(["high", "middle", "low"])("what a %s pass returns is checked, and warned of once", (form) => {
  const addNode = (name) =>
    changeBody(form, (body) => [...body, { kind: "node", name: "added", value: reference(name) }]);
  const low = lower(design(), { optimize: false, passes: [addNode("seen")] });
  expect(declared(low, "added").value.type.width).toBe(4);
  expect(declared(low, "sent_bits").origin).toEqual(["sent", "bits"]);
  expect(diagnosticsOf(design(), { passes: [addNode("seen")] }).map(({ code }) => code)).toEqual([
    "clock-domain-crossing",
  ]);
  const [error] = diagnosticsOf(design(), { passes: [addNode("missing")] });
  expect(error.notes.at(-1).message).toBe("found in the circuit that pass `change-body` returned");
});

test("a pass runs on a circuit that is already lowered", () => {
  const withoutConnects = changeBody("low", (body) => body.filter(({ kind }) => kind !== "connect"));
  expect(diagnosticsOf(lower(design()), { passes: [withoutConnects] })[0].code).toBe("undriven-signal");
});
