/**
 * Timing diagrams as SVG. This entry needs the optional package `wavedrom`.
 *
 * @packageDocumentation
 */

import wavedrom from "wavedrom";
import { formatValue, isLevel, type Wave, type Waveform, type WaveStyle } from "./waveform.js";

/** How many characters WaveDrom fits in one cycle at its usual scale. */
const charactersInCycle = 4;

const notInXml = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** WaveDrom takes `<b>` and the like for styles. An invisible joiner after the bracket keeps them text. */
const asText = (text: string) => text.replace(notInXml, " ").replaceAll("<", "<\u2060");

function laneOf({ name, type, values }: Wave, style: WaveStyle) {
  const data: string[] = [];
  const bricks = values.map((value, i) => {
    if (i > 0 && value === values[i - 1]) return ".";
    if (value === undefined) return "x";
    if (isLevel(type)) return String(value);
    data.push(asText(formatValue(value, type, style)));
    return "=";
  });
  return { name: asText(name), wave: bricks.join(""), data };
}

/** Draws a waveform as an SVG document, under a row for the clock. */
export function waveformSvg({ firstCycle, waves }: Waveform, style: WaveStyle = {}): string {
  const lanes = waves.map((wave) => laneOf(wave, style));
  const longest = lanes.flatMap(({ data }) => data).reduce((most, label) => Math.max(most, label.length), 1);
  const source = {
    signal: [{ name: "clock", wave: "p".padEnd(waves[0]?.values.length ?? 0, ".") }, ...lanes],
    head: { tock: firstCycle },
    config: { hscale: Math.ceil(longest / charactersInCycle) },
  };
  return wavedrom.onml.stringify(wavedrom.renderAny(0, source, wavedrom.waveSkin));
}
