// A loader whose build was killed would go on solving unseen, and write into a folder that the next build has cleared.
import { EXIT_NOTHING_PRODUCED } from "../../formats/failure.js";

let buildPid: number | undefined;

export function exitIfOrphaned(): void {
  if (buildPid !== undefined && process.ppid !== buildPid) process.exit(EXIT_NOTHING_PRODUCED);
}

/** The build names itself, since it may be gone before this process has started. */
export function followBuild(pid: number): void {
  buildPid = pid;
  exitIfOrphaned();
  setInterval(exitIfOrphaned, 250).unref();
}
