// Does the work on the page's main thread and in a worker, and posts the results to the test.

import { runDesigns } from "./designs.js";
import { runLargeDesign } from "./large-design.js";

function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return String(error);
  }
}

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
worker.onerror = ({ message }) => reportError(new Error(message));
const results = { designs: runDesigns(), largeOnMainThread: attempt(runLargeDesign) };
worker.onmessage = ({ data }) =>
  fetch("/", { method: "POST", body: JSON.stringify({ ...results, largeInWorker: data }) });
