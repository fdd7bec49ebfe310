import { declareSuiteOn } from "./suite.js";

await declareSuiteOn("system");
