/**
 * The hdl language: typed hardware generators in TypeScript.
 *
 * @packageDocumentation
 */

export {};
