const mostSuggestions = 3;

/** The least edits that turn one text into another, or something above `most` if that is more. */
function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j]! + 1, next[j - 1]! + 1, row[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      least = Math.min(least, next[j]!);
    }
    if (least > most) return most + 1;
    row = next;
  }
  return row[b.length]!;
}

/** The paths that someone who wrote `wanted` most likely meant: its parts, itself in another instance, or a misspelling. */
export function nearPaths(wanted: string, paths: readonly string[]): string[] {
  const plain = (path: string) =>
    path
      .toLowerCase()
      .replace(/[._[]+/g, ".")
      .replaceAll("]", "");
  const target = plain(wanted);
  const most = Math.min(3, Math.ceil(target.length / 3));
  const distance = (path: string) => {
    if (path.startsWith(`${target}.`) || path.endsWith(`.${target}`) || target.endsWith(`.${path}`)) return 1;
    return editDistance(target, path, most);
  };
  const ranked = paths
    .map((path) => ({ path, distance: distance(plain(path)) }))
    .filter((each) => each.distance <= most);
  const best = ranked.reduce((least, each) => Math.min(least, each.distance), most);
  return ranked
    .filter((each) => each.distance === best)
    .slice(0, mostSuggestions)
    .map(({ path }) => path);
}
