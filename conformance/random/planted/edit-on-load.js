// A module hook for `node --import`: changes the text of one source file as it loads, as PLANTED_FAULT says.
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

if (isMainThread) register(import.meta.url);

export async function load(url, context, nextLoad) {
  const { file, right, wrong } = JSON.parse(process.env.PLANTED_FAULT);
  const loaded = await nextLoad(url, context);
  if (!new URL(url).pathname.endsWith(file)) return loaded;
  return {
    ...loaded,
    source: Buffer.from(loaded.source)
      .toString()
      .replace(right, () => wrong),
  };
}
