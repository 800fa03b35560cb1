import { spawn, type ChildProcessByStdio } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { packagePath, readManifest } from "../../study/package-files.js";

/** observablehq.config.ts, as `npm run bundle` compiled it. */
export const COMPILED_CONFIG = packagePath("dist", "observablehq.config.js");

export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
export const LOOPBACK = "127.0.0.1";
/** A preview logs this each time that it has taken in new data. */
export const TABLES_READY = "The study's tables are up to date.";

interface FrameworkRun {
  study: string;
  /** The site's folder. */
  out?: string;
  threads?: number;
}

/** A path inside Framework's package. */
export function frameworkPath(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("@observablehq/framework/package.json")), ...parts);
}

/** Starts the `observable` command. Its log of every file is the child's stdout; the study's messages go to stderr. */
export function runFramework(args: string[], run: FrameworkRun): ChildProcessByStdio<null, Readable, null> {
  const command = frameworkPath(readManifest(frameworkPath("package.json")).bin.observable);
  const env = {
    ...process.env,
    GNSS_VAPOR_STUDY: run.study,
    GNSS_VAPOR_OUT: run.out,
    GNSS_VAPOR_THREADS: run.threads?.toString(),
    GNSS_VAPOR_PARENT: String(process.pid),
  };
  return spawn(process.execPath, [command, ...args], { env, stdio: ["ignore", "pipe", "inherit"] });
}
