// A build works in a hidden folder inside the site's, named after its process, and holds a lock while it does.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { lock } from "proper-lockfile";
import { MS_PER_DAY } from "../../time/calendar.js";
import { hashOf } from "../../study/cache/disk-store.js";
import type { Reporter } from "../../study/reporter.js";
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
  if (name.startsWith(LOCAL_PREFIX) && !isRunning(Number.parseInt(name.slice(LOCAL_PREFIX.length)))) return true;
  return Date.now() - (statSync(join(out, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > MS_PER_DAY;
}

function workFoldersIn(out: string): string[] {
  return readdirSync(out).filter((name) => name.startsWith(WORK_PREFIX));
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

async function lockSiteFolder(out: string, reporter: Reporter): Promise<() => Promise<void>> {
  const lockfilePath = join(out, `${SITE_MARKER}.lock`);
  const others = workFoldersIn(out);
  // A killed build's lock need not be waited out.
  if (others.length > 0 && others.every((name) => isAbandoned(out, name))) remove(lockfilePath);
  // Losing the lock, as when a laptop sleeps, is no reason to stop: no other build touches this one's folder.
  const options = { lockfilePath, stale: STALE_LOCK_MS, onCompromised: () => undefined };
  try {
    return await lock(out, options);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
    reporter.tell(`Waiting for another build of ${out}.`);
    return lock(out, { ...options, retries: WAITING });
  }
}

/** Runs `build` with an empty folder on the same disk as `out`, once no other build of `out` is running. */
export async function inWorkFolder<Result>(
  out: string,
  reporter: Reporter,
  build: (work: string) => Promise<Result>,
): Promise<Result> {
  const unlock = await lockSiteFolder(out, reporter);
  const work = mkdtempSync(resolve(out, `${LOCAL_PREFIX}${process.pid}-`));
  try {
    for (const name of workFoldersIn(out)) if (isAbandoned(out, name)) remove(join(out, name));
    return await build(work);
  } finally {
    remove(work);
    await unlock().catch(() => undefined);
  }
}
