/**
 * Typed hardware testbenches for any test runner.
 *
 * @packageDocumentation
 */

export {};
