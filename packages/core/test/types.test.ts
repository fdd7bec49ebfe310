import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "./install.js";

const checked = packagePath("test/types.check.ts");
const generated = packagePath("test/generated.ts");

const fields = (count, field) => `{ ${Array.from({ length: count }, (_, i) => `f${i}: ${field(i)}`).join(", ")} }`;
const level = (depth) =>
  `const level${depth} = ${fields(200, (i) => (i < 3 && depth > 0 ? `level${depth - 1}` : i % 2 ? "UInt(8)" : "Vec(2, SInt(4))"))};`;

const text = `
import { Bool, Flipped, IO, Mux, Reg, RegNext, SInt, UInt, Vec, VecInit } from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";
${[0, 1, 2, 3, 4].map(level).join("\n")}
const large = IO({ in: Flipped(Decoupled(level4)), out: Decoupled(level4) });
large.out.connect(large.in);
large.out.bits.assign(Mux(large.in.fire, RegNext(large.in.bits), Reg(level4)));
large.out.bits.f0.f1.f2.f0.f199.assign(1);
const io = IO({ req: Flipped(Decoupled({ a: UInt(8), ok: Bool() })), all: Vec(2, SInt(4)) });
const type = UInt(8);
io.req.bits.a.assign(io.all.at(0));
VecInit([large.in.bits, large.out.bits]);
`;

const { options } = ts.getParsedCommandLineOfConfigFile(packagePath("../../tsconfig.json"), {}, ts.sys);
const host = ts.createCompilerHost(options);
const { readFile } = host;
host.readFile = (file) => (file === generated ? text : readFile(file));
const program = ts.createProgram([checked, generated], options, host);
const checker = program.getTypeChecker();

const messagesIn = (file) =>
  program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ messageText }) => messageText.messageText ?? messageText);

test("what must compile does, and what must not does not", () => expect(messagesIn(checked)).toEqual([]));

test("a Bundle of 200 fields, five deep, takes little work, and a mistake reads as a sentence", () => {
  const before = program.getInstantiationCount();
  expect(messagesIn(generated)).toEqual([
    "Argument of type 'SInt' is not assignable to parameter of type 'Source<UInt>'.",
  ]);
  // The type checker gives up at 5,000,000.
  expect(program.getInstantiationCount() - before).toBeLessThan(100_000);
});

test("hovers are short", () => {
  const hover = (name) => {
    const symbol = checker.resolveName(name, program.getSourceFile(generated), ts.SymbolFlags.Value, false);
    return checker.typeToString(checker.getTypeOfSymbol(symbol));
  };
  expect(hover("type")).toBe("Type<UInt>");
  expect(hover("io")).toBe("Bundle<{ req: DecoupledIO<Bundle<{ a: UInt; ok: Bool; }>>; all: Vec<SInt>; }>");
});
