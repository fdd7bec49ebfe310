/**
 * The `hdl` command.
 *
 * @packageDocumentation
 */

export { run } from "./program.js";
