import { test } from "node:test";
import { declareTests } from "./small-tests.js";

declareTests(test);
