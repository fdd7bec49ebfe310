import type { Rules } from "../rewriter.js";
import { arithmeticRules } from "./arithmetic.js";
import { choiceRules } from "./choice.js";
import { logicRules } from "./logic.js";
import { wiringRules } from "./wiring.js";

/** Every rewrite rule. */
export const rules: Rules = { ...wiringRules, ...logicRules, ...arithmeticRules, ...choiceRules };
