import type { Rule } from "eslint";
import type { Program, Type } from "typescript";

interface ParserServices {
  readonly program?: Program | null;
  getTypeAtLocation(node: object): Type;
}

/** Questions about an expression, answered from its TypeScript type. */
export interface SignalTypes {
  /** False for `UInt | undefined`, where a test for presence is meant. */
  isSignal(node: object): boolean;
  /** True for `UInt | undefined` too. */
  mayBeSignal(node: object): boolean;
  isNullish(node: object): boolean;
}

export function signalTypes(context: Rule.RuleContext): SignalTypes {
  const services: ParserServices | undefined = context.sourceCode.parserServices;
  const checker = services?.program?.getTypeChecker();
  if (!services || !checker) {
    throw new Error(`${context.id} needs types: use typescript-eslint's parser, with parserOptions.projectService`);
  }
  const choicesOf = (node: object) => {
    const declared = services.getTypeAtLocation(node);
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    return type.isUnion() ? type.types : [type];
  };
  const marksSignal = (type: Type) =>
    type.getProperty("~kind") !== undefined && type.getProperty("asUInt") !== undefined;
  return {
    isSignal: (node) => choicesOf(node).every(marksSignal),
    mayBeSignal: (node) => choicesOf(node).some(marksSignal),
    isNullish: (node) => choicesOf(node).every((type) => /^(null|undefined)$/.test(checker.typeToString(type))),
  };
}
