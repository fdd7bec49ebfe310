/**
 * FIRRTL text, checks, lowering and optimisation for hdl.
 *
 * @packageDocumentation
 */

export {};
