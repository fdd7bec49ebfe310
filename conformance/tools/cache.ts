import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readlink, rename, rm, symlink } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Where peers and their builds are kept: outside the checkout, and safe to delete. */
export const cacheRoot = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hdl-peers");

/** A short, stable name for a cache entry that depends on `inputs`. */
export function fingerprint(inputs: unknown): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 16);
}

/**
 * The folder of a cache entry, filled by `fill` if it is missing or `refresh` is set. The entry appears whole or not
 * at all, so `fill` works in a folder that is renamed afterwards.
 */
export async function cached(
  name: string,
  fill: (directory: string) => Promise<unknown>,
  { refresh = false } = {},
): Promise<string> {
  const entry = join(cacheRoot, name);
  const isUsable = () => !refresh && existsSync(entry);
  if (isUsable()) return entry;
  await withLock(name, async () => {
    if (isUsable()) return;
    const staging = `${entry}.partial`;
    await rm(staging, { recursive: true, force: true });
    await mkdir(staging);
    await fill(staging);
    await rm(entry, { recursive: true, force: true });
    await rename(staging, entry);
  });
  return entry;
}

/** Runs `action` while no other process holds the lock `name`. A lock whose process has died is taken over. */
export async function withLock<T>(name: string, action: () => Promise<T>): Promise<T> {
  const lock = join(cacheRoot, `${name}.lock`);
  await mkdir(dirname(lock), { recursive: true });
  while (!(await acquire(lock))) await sleep(200);
  try {
    return await action();
  } finally {
    await rm(lock, { force: true });
  }
}

// A symbolic link is created together with its content, so a lock is never seen without its owner's id.
async function acquire(lock: string): Promise<boolean> {
  try {
    await symlink(String(process.pid), lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  const owner = await readlink(lock).catch(() => undefined);
  if (owner !== undefined && !isAlive(Number(owner))) await rm(lock, { force: true });
  return false;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
