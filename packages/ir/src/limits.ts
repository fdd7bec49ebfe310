/** The largest inputs accepted. Past one of them a design is refused with a located error, before it costs memory. */
export const limits = {
  /** Bytes in an input file, after decompression. */
  fileBytes: 2 ** 28,
  /** Levels of nesting in an expression, a type, a block or the module hierarchy. */
  nesting: 1000,
  /** Levels of an expression and of the blocks around it, together. Both use the stack at once. */
  totalNesting: 1100,
  /** Bits in one signal. */
  width: 2 ** 20,
  /** Elements in one vector, and ground parts in one aggregate. */
  vectorLength: 2 ** 20,
  /** Ground signals and connections in a whole circuit, once its aggregates and dynamic indices are expanded. */
  groundParts: 2 ** 23,
  /** Words in one memory. */
  memoryDepth: 2 ** 32,
  /** Words in the file that gives a memory its first contents. */
  memoryContents: 2 ** 24,
} as const;
