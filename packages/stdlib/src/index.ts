/**
 * Queues, arbiters, counters and other components for hdl.
 *
 * @packageDocumentation
 */

export {};
