// A process whose build was killed would go on unseen, and write into a folder that the next build has cleared.
import { EXIT_NOTHING_PRODUCED } from "../../formats/failure.js";

const parentPid = Number(process.env.GNSS_VAPOR_PARENT);

export function exitIfOrphaned(): void {
  if (parentPid && process.ppid !== parentPid) process.exit(EXIT_NOTHING_PRODUCED);
}

/** The parent names itself, since it may be gone before this process has started. So does this one, to its children. */
export function followParent(): void {
  process.env.GNSS_VAPOR_PARENT = String(process.pid);
  exitIfOrphaned();
  setInterval(exitIfOrphaned, 250).unref();
}
