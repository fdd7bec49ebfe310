import { describe } from "vitest";
import { isFullRun } from "../tools/scope.js";
import { declareSuiteOn } from "./suite.js";

describe.runIf(isFullRun)("Verilator 5.48", () => declareSuiteOn("5.48"));
