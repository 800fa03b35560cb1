import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { CLI_PATH, runCli } from "../support/run-cli.js";
import { put, studyOfDays, weatherTable } from "../support/simulated-study.js";
import { contentsOf } from "../support/site-files.js";

const KILLS = 5;

function newStudy() {
  const study = studyOfDays([0, 1, 2]);
  put(study, "weather.csv", weatherTable("AAAA", 1000));
  put(study, "study.yaml", "title: Killed\n");
  return study;
}

function build(study: string) {
  const startedMs = performance.now();
  const { status, stderr } = runCli(["build", study]);
  expect(status, stderr).toBe(0);
  return { lengthMs: performance.now() - startedMs, contents: contentsOf(join(study, "site")) };
}

/** A new study whose build was killed: with all its processes, or only the first, which leaves the loader running. */
async function killedStudy(afterMs: number, isWholeGroup: boolean): Promise<string> {
  const study = newStudy();
  const run = spawn(process.execPath, [CLI_PATH, "build", study], { detached: true, stdio: "ignore" });
  const timer = setTimeout(() => process.kill(isWholeGroup ? -run.pid! : run.pid!, "SIGKILL"), afterMs);
  const [code, signal] = await once(run, "exit");
  clearTimeout(timer);
  if (signal === "SIGKILL") return study;
  // The machine was quicker this time, and the build finished first.
  expect(code).toBe(0);
  return killedStudy(0.8 * afterMs, isWholeGroup);
}

test(
  "a build killed at any of five moments and run again gives the site of an undisturbed one",
  { timeout: 900_000 },
  async () => {
    // The first build may have the pages to make as well, so the second is timed.
    const [{ contents }, { lengthMs }] = [build(newStudy()), build(newStudy())];
    expect(Object.keys(contents)).toContain("data/BBBB/series.arrow");
    const random = seededRandom(7);
    for (let kill = 0; kill < KILLS; kill++) {
      const share = (kill + random.uniform()) / KILLS;
      const study = await killedStudy(share * lengthMs, kill % 2 === 0);
      expect(build(study).contents, `killed ${Math.round(100 * share)} % of the way`).toEqual(contents);
    }
  },
);
