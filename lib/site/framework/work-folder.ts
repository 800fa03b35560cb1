// A run works in a hidden folder that is named after its process. A build's lies inside the site's, which it locks.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { constants, hostname } from "node:os";
import { join, resolve } from "node:path";
import { lock } from "proper-lockfile";
import { MS_PER_DAY } from "../../time/calendar.js";
import { hashOf } from "../../study/cache/disk-store.js";
import type { Reporter } from "../../study/reporter.js";
import { STOP_SIGNALS } from "./run-framework.js";
import { SITE_MARKER } from "./site-folder.js";

const WORK_PREFIX = `${SITE_MARKER}-work-`;
const LOCAL_PREFIX = `${WORK_PREFIX}${hashOf(hostname()).slice(0, 8)}-`;
/** A running build renews its lock. This serves for builds on other machines, whose processes cannot be seen. */
const STALE_LOCK_MS = 30_000;
const WAITING = { forever: true, factor: 1, minTimeout: 250 };

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isAbandoned(out: string, name: string): boolean {
  if (name.startsWith(LOCAL_PREFIX)) return !isRunning(Number.parseInt(name.slice(LOCAL_PREFIX.length)));
  return Date.now() - (statSync(join(out, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > MS_PER_DAY;
}

function workFoldersIn(out: string): string[] {
  return readdirSync(out).filter((name) => name.startsWith(WORK_PREFIX));
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Waits until no other build of `out` is running. The lock lasts as long as this process. */
export async function lockSiteFolder(out: string, reporter: Reporter): Promise<void> {
  const lockfilePath = join(out, `${SITE_MARKER}.lock`);
  const others = workFoldersIn(out);
  // A killed build's lock need not be waited out.
  if (others.length > 0 && others.every((name) => isAbandoned(out, name))) remove(lockfilePath);
  // Losing the lock, as when a laptop sleeps, is no reason to stop: no other build touches this one's folder.
  let isLost = false;
  const options = { lockfilePath, stale: STALE_LOCK_MS, onCompromised: () => void (isLost = true) };
  try {
    await lock(out, options);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
    reporter.tell(`Waiting for another build of ${out}.`);
    await lock(out, { ...options, retries: WAITING });
  }
  // The library's own exit hook is undone by another version of signal-exit in the same process.
  process.on("exit", () => isLost || remove(lockfilePath));
}

/** An empty folder that goes when this process ends. Those that killed processes left are cleared. */
export function newWorkFolder(parent: string): string {
  const work = mkdtempSync(resolve(parent, `${LOCAL_PREFIX}${process.pid}-`));
  process.on("exit", () => remove(work));
  for (const signal of STOP_SIGNALS) process.on(signal, () => process.exit(128 + constants.signals[signal]));
  for (const name of workFoldersIn(parent)) if (isAbandoned(parent, name)) remove(join(parent, name));
  return work;
}
