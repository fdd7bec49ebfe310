// Circuits that are long in one direction, as generators make them.
import {
  type Circuit,
  clockType,
  type Expression,
  limits,
  literal,
  type Port,
  primitive,
  reference,
  type Statement,
  uintType,
} from "@hdl/ir";
import { circuitOf, moduleOf } from "./support.js";

const word = uintType(16);
const [a, b, y, r] = [reference("a", word), reference("b", word), reference("y", word), reference("r", word)];
const number = (value: number) => literal(BigInt(value), word);
const connect = (target: Expression, value: Expression): Statement => ({
  kind: "connect",
  mode: "strict",
  target,
  value,
});
const times = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
const scramble = (i: number) => number((i * i * 31 + i * 7) % 65_521);

function top(body: readonly Statement[]): Circuit {
  const ports: Port[] = [
    { name: "clock", direction: "input", type: clockType },
    { name: "a", direction: "input", type: word },
    { name: "b", direction: "input", type: word },
    { name: "y", direction: "output", type: word },
  ];
  return circuitOf(moduleOf("Top", ports, body));
}

function mix(value: Expression, i: number): Expression {
  return i % 2 ? primitive("xor", [value, b]) : primitive("tail", [primitive("add", [value, a])], [1]);
}

function operatorChain(length: number): Circuit {
  const link = (i: number) => (i < 0 ? b : reference(`_t${i}`, word));
  const nodes = times(length, (i): Statement => ({ kind: "node", name: `_t${i}`, value: mix(link(i - 1), i) }));
  return top([...nodes, connect(y, link(length - 1))]);
}

function deepExpression(): Circuit {
  let value: Expression = b;
  for (let i = 0; i < limits.nesting - 10; i++) value = primitive(i % 2 ? "xor" : "and", [value, i % 2 ? a : b]);
  return top([connect(y, value)]);
}

function whenChain(arms: number, operation: "eq" | "lt", target: Expression): Circuit {
  const chain: Statement = {
    kind: "when",
    arms: times(arms, (i) => ({
      condition: primitive(operation, [a, number(i + 1)]),
      body: [connect(target, scramble(i))],
    })),
    otherwise: [],
  };
  const register: Statement = { kind: "register", name: "r", type: word, clock: reference("clock", clockType) };
  return top([register, connect(y, r), chain]);
}

/** Each circuit, made at a fraction of its full size. */
export const largeCircuits: Record<string, (scale: number) => Circuit> = {
  "a chain of 100,000 operators": (scale) => operatorChain(100_000 * scale),
  "an expression nested to the limit": deepExpression,
  "2,000 arms that compare one subject": (scale) => whenChain(2000 * scale, "eq", r),
  "2,000 arms of a register": (scale) => whenChain(2000 * scale, "lt", r),
  "2,000 arms of a wire": (scale) => whenChain(2000 * scale, "lt", y),
  "a ROM of 65,536 entries": (scale) => top([connect(y, primitive("select", [a, ...times(65_536 * scale, scramble)]))]),
  "a concatenation of 20,000 parts": (scale) => {
    const parts = times(20_000 * scale, (i) => primitive("bits", [i % 2 ? a : b], [(i * 7) % 16, (i * 7) % 16]));
    return top([connect(y, primitive("bits", [primitive("dshr", [primitive("cat", parts), a])], [15, 0]))]);
  },
};
