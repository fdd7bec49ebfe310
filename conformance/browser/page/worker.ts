import { runLargeDesign } from "./large-design.js";

postMessage(runLargeDesign());
