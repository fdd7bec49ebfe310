import type { Testbench } from "../api/testbench.js";
import { checkCount, fail } from "../errors.js";
import { forTest } from "../failures/explain.js";
import type { Run } from "../run.js";
import { mapTree } from "../signals/tree.js";

type Methods = Pick<Testbench, "poke" | "peek" | "expect" | "force" | "release" | "word" | "randomInt" | "randomValue">;

export function signalMethods(run: Run): Methods {
  const { access, design, random } = run;
  return {
    poke(target, value) {
      try {
        access.poke(run.tree(target), value);
      } catch (error) {
        // A poke may be a clock's edge.
        throw forTest(run, error);
      }
    },
    peek: (target, options) => access.peek(run.tree(target), options?.bigint ?? false) as never,
    expect: (target, value, reason) => access.expect(run.tree(target), value, reason),
    force: (target, value) => access.force(run.tree(target), value),
    release: (target) => access.release(run.tree(target)),
    word: (memory, address) => design.word(memory, address) as never,
    randomInt: (below) =>
      Math.floor(random.fraction() * Math.min(checkCount("the bound of `randomInt`", below, 1), 2 ** 53)),
    randomValue: (target, { bigint = false } = {}) =>
      mapTree(run.tree(target), (leaf) => {
        if (!bigint && !leaf.reading.scale && leaf.cell.info.width > 53) fail("needs-bigint", [leaf.path]);
        return leaf.decode(random.valueFor(leaf), bigint);
      }) as never,
  };
}
