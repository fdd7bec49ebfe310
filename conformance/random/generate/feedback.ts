// Words that feed their own other bits. Each bit depends only on bits below it, or only on bits above it.
import { type Expression, mux, primitive, reference, type Statement, uintType } from "@hdl/ir";
import { slice, widthOf, withSign } from "../shapes.js";
import { connect } from "./blocks.js";
import type { Expressions } from "./expressions.js";
import type { ModuleBuilder } from "./module.js";

/** `passThrough` gives statements that carry a value into an instance and out again, and what comes out. */
export type PassThrough = (builder: ModuleBuilder, value: Expression) => [Statement[], Expression];

export function selfFeedingWord(builder: ModuleBuilder, passThrough: PassThrough): Statement[] {
  const { make } = builder;
  const { dice } = make;
  const width = dice.between(2, 9);
  const step = dice.between(1, Math.min(3, width - 1));
  const word = reference(builder.name("chain"), uintType(width));
  const upwards = dice.chance(0.6);
  const fill = make.fitted(make.integer(0), uintType(step));
  const shifted = upwards
    ? dice.pick([
        primitive("cat", [slice(word, 0, width - step), fill]),
        slice(primitive("shl", [word], [step]), 0, width),
      ])
    : dice.pick([
        primitive("cat", [fill, primitive("head", [word], [width - step])]),
        primitive("pad", [primitive("shr", [word], [step])], [width]),
      ]);
  const carries = reference(builder.name("carries"), word.type);
  const statements: Statement[] = [
    { kind: "wire", name: word.name, type: word.type },
    { kind: "node", name: carries.name, value: mixedIn(make, shifted, upwards) },
  ];
  const [instance, result] = dice.chance(0.3) ? passThrough(builder, carries) : [[], carries];
  const next = dice.chance(0.5) ? mixedIn(make, result, upwards) : result;
  make.offer(word);
  return [...statements, ...instance, connect(word, next)];
}

/** Combines a word with others so that its bits move only upwards, or only downwards. */
function mixedIn(make: Expressions, word: Expression, upwards: boolean): Expression {
  const { dice } = make;
  const own = withSign(word, upwards && dice.chance(0.3));
  const other = () => make.like(own, 0);
  const result = dice.weighted<Expression>([
    [4, () => primitive(dice.pick(["and", "or", "xor"]), [own, other()])],
    [1, () => primitive("not", [own])],
    [2, () => mux(make.condition(0), own, other())],
    [1, () => primitive("select", [make.unsigned(2, 0), other(), own, other()])],
    [1, () => primitive(upwards ? "dshl" : "dshr", [own, make.unsigned(2, 0)])],
    [
      upwards ? 3 : 0,
      () => primitive(dice.pick(["add", "sub", "mul"]), dice.chance(0.5) ? [own, other()] : [other(), own]),
    ],
    [upwards ? 1 : 0, () => primitive("neg", [own])],
  ]);
  return slice(result, 0, widthOf(word));
}
