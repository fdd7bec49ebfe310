import { test } from "vitest";
import { declareTests } from "./small-tests.js";

declareTests(test);
