/**
 * The hdl command.
 *
 * @packageDocumentation
 */

export {};
