/**
 * Data views, literals, fixed-point numbers and taps for hdl.
 *
 * @packageDocumentation
 */

export {};
