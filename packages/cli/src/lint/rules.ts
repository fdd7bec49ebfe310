import type { Rule } from "eslint";
import { signalTypes } from "./signal-types.js";

/** Whether only an expression's truth is used. */
function isTested(node: Rule.Node): boolean {
  const { parent } = node;
  if (parent?.type === "LogicalExpression") return isTested(parent);
  if (parent?.type === "UnaryExpression") return parent.operator === "!";
  return !!parent && parent.type !== "SwitchCase" && "test" in parent && parent.test === node;
}

export const noSignalAsBoolean: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Forbids testing a signal as a JavaScript boolean, which is always true." },
    messages: { alwaysTrue: "To `{{syntax}}` every signal is true, whatever its value in hardware. Use {{instead}}." },
    schema: [],
  },
  create(context) {
    const { isSignal } = signalTypes(context);
    const check = (node: Rule.Node | object | null | undefined, syntax: string, instead: string) => {
      if (node && isSignal(node)) {
        context.report({ node: node as Rule.Node, messageId: "alwaysTrue", data: { syntax, instead } });
      }
    };
    const inLoop = "a register that counts";
    return {
      IfStatement: ({ test }) => check(test, "if", "`when(signal, …)`"),
      ConditionalExpression: ({ test }) => check(test, "?:", "`Mux(signal, a, b)`"),
      WhileStatement: ({ test }) => check(test, "while", inLoop),
      DoWhileStatement: ({ test }) => check(test, "while", inLoop),
      ForStatement: ({ test }) => check(test, "for", inLoop),
      UnaryExpression({ operator, argument }) {
        if (operator === "!") check(argument, "!", "`.not()`");
      },
      AssignmentExpression({ operator, left }) {
        if (operator === "&&=" || operator === "||=")
          check(left, operator, operator === "&&=" ? "`.and()`" : "`.or()`");
      },
      LogicalExpression(node) {
        const { operator, left, right } = node;
        if (operator === "??") return;
        const instead = operator === "&&" ? "`.and()`" : "`.or()`";
        // The right side is a value rather than a test, as in `given || fallback`, unless the whole is tested.
        const tested = isTested(node) && !isSignal(left) ? right : left;
        check(tested, operator, instead);
      },
    };
  },
};

export const noSignalIdentity: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Forbids comparing signals as JavaScript objects." },
    messages: { identity: "`{{syntax}}` compares objects, not values in hardware. Use {{instead}}." },
    schema: [],
  },
  create(context) {
    const { isSignal, mayBeSignal, isNullish } = signalTypes(context);
    return {
      BinaryExpression(node) {
        if (!/^[=!]==?$/.test(node.operator)) return;
        const sides = [node.left, node.right];
        const comparesSignal = sides.some(isSignal) || sides.every(mayBeSignal);
        if (!comparesSignal || sides.some(isNullish)) return;
        const instead = node.operator.startsWith("=") ? "`.eq()`" : "`.neq()`";
        context.report({ node, messageId: "identity", data: { syntax: node.operator, instead } });
      },
      SwitchStatement({ discriminant: node }) {
        if (!isSignal(node)) return;
        context.report({ node, messageId: "identity", data: { syntax: "switch", instead: "`Switch(signal).is(…)`" } });
      },
    };
  },
};
