/**
 * A hardware simulator that compiles hdl circuits to WebAssembly.
 *
 * @packageDocumentation
 */

export type * from "./api/black-boxes.js";
export type * from "./api/engine.js";
export * from "./api/outcomes.js";
export type * from "./api/signals.js";
export type * from "./api/simulator.js";
export { createSimulator } from "./simulator/create-simulator.js";
export { recordWaves, type WaveRecorder } from "./waves/recorder.js";
export { waveformText } from "./waves/text.js";
export { type VcdWriter, writeVcd } from "./waves/vcd.js";
export { formatValue, type Wave, type Waveform, type WaveStyle } from "./waves/waveform.js";
