import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Measured {
  seconds: number;
  /** User and system time of every thread, which other programs on the machine disturb less. */
  cpuSeconds: number;
  peakMb: number;
  stdout: string;
  stderr: string;
}

/** One whole process: its wall time, and its peak resident memory as GNU time reports it. */
export function measure(command: string, args: string[], cwd?: string): Measured {
  const started = performance.now();
  const result = spawnSync("/usr/bin/time", ["-f", "\n%U %S %M", command, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - started) / 1000;
  if (result.error) throw new Error("The benchmarks need GNU time at /usr/bin/time.");
  if (result.status !== 0) throw new Error(`${command} failed: ${result.stderr.slice(-2000)}`);
  const lastLine = result.stderr.trimEnd().lastIndexOf("\n");
  const [userS, systemS, peakKb] = result.stderr.slice(lastLine).trim().split(" ").map(Number);
  return {
    seconds,
    cpuSeconds: userS + systemS,
    peakMb: peakKb / 1024,
    stdout: result.stdout,
    stderr: result.stderr.slice(0, lastLine),
  };
}

export function medianRun<Run extends { seconds: number }>(runs: Run[]): Run {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

export async function inScratchFolder<Result>(work: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "gnss-vapor-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function markdownTable(header: string[], rows: (string | number)[][]) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
