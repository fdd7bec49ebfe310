/**
 * Queues, arbiters, counters and other components for hdl.
 *
 * @packageDocumentation
 */

import { markLibrary } from "@hdl/core";

markLibrary(import.meta.url);

export { Decoupled, DecoupledIO } from "./decoupled.js";
