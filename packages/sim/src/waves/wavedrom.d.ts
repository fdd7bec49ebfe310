/** The part of WaveDrom that is used here; it ships no types. */
declare module "wavedrom" {
  const wavedrom: {
    readonly waveSkin: unknown;
    readonly onml: { stringify(tree: unknown): string };
    renderAny(index: number, source: unknown, skin: unknown): unknown;
  };
  export default wavedrom;
}
