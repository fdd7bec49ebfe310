/** Whether a location's file is TypeScript or JavaScript, rather than a stored circuit. */
export function isGeneratorFile(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file);
}
