import type { Testbench } from "../api/testbench.js";
import type { GivenValue } from "../api/values.js";
import { coverReport } from "../covers.js";
import { fail, show } from "../errors.js";
import { openRuns } from "../run.js";
import { mapTree } from "../signals/tree.js";

/** The matchers that this entry adds to vitest's `expect`. */
export interface HardwareMatchers<T> {
  /** Inside `simulate`, checks the current value of a signal, a memory's word or a path, as `Testbench.expect` does. */
  toHaveValue(value: GivenValue<T>): void;
  /** Checks that a testbench has hit the cover statements with a label or a message, at least some number of times. */
  toHaveCovered(name: string, times?: number): void;
}

export const matchers = {
  toHaveValue(target: unknown, value: unknown) {
    const run = openRuns.at(-1) ?? fail("test-ended", []);
    const tree = run.tree(target);
    const wanted = new Map(run.access.mismatches(tree, value));
    const plain = (changes: typeof wanted) =>
      mapTree(tree, (leaf) => {
        const bits = changes.get(leaf) ?? leaf.bits();
        return leaf.isRounded(bits) ? leaf.describe(bits) : leaf.decode(bits, leaf.cell.info.width > 53);
      });
    const differences = Array.from(wanted, ([leaf, bits]) => leaf.describeMismatch(bits));
    return {
      pass: wanted.size === 0,
      actual: plain(new Map()),
      expected: plain(wanted),
      message: () => differences.join("\n") || `\`${tree.path}\` has the value that it was expected not to have`,
    };
  },

  toHaveCovered(testbench: Pick<Testbench, "covers">, name: string, times = 1) {
    if (typeof testbench?.covers !== "function")
      fail("bad-test-argument", ["the subject of `toHaveCovered`", "a testbench", show(testbench)]);
    const covers = testbench.covers();
    const named = covers.filter(({ label, message }) => label === name || message === name);
    if (named.length === 0)
      fail("bad-test-argument", ["the name of a cover", "the label or the message of one", show(name)]);
    const count = named.reduce((sum, cover) => sum + cover.count, 0);
    const pass = count >= times;
    const wanted = pass ? `fewer than ${times}` : `at least ${times}`;
    return {
      pass,
      message: () => `${show(name)} has a count of ${count}, but ${wanted} was expected\n${coverReport(covers)}`,
    };
  },
};
