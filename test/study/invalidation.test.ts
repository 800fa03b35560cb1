import { cpSync, mkdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { stationFingerprint } from "../../lib/study/results/fingerprint.js";
import { stationsOf } from "../../lib/study/results/links.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import type { Study } from "../../lib/study/study.js";
import {
  fileOf,
  hoursOf,
  processed,
  put,
  putDays,
  statusRuns,
  studyOfDays,
  weatherTable,
} from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

const version = vi.hoisted(() => ({ raisedBy: 0 }));
vi.mock("../../lib/estimate/settings.js", async (original) => {
  const real = await original<typeof import("../../lib/estimate/settings.js")>();
  return {
    ...real,
    get ESTIMATOR_VERSION() {
      return real.ESTIMATOR_VERSION + version.raisedBy;
    },
  };
});

const release = vi.hoisted(() => ({ version: "1.0.0" }));
vi.mock("../../lib/study/package-files.js", async (original) => ({
  ...(await original<object>()),
  packageVersion: () => release.version,
}));

const fingerprints = (study: Study) => stationsOf(study).map((station) => stationFingerprint(study, station));

/** What is solved again after a change to a processed study, and whose results may differ. */
async function after(days: number[], change: (folder: string) => unknown) {
  const folder = studyOfDays(days);
  put(folder, "weather.csv", weatherTable("AAAA", 1001));
  const before = fingerprints((await processed(folder)).study);
  await change(folder);
  const run = await processed(folder);
  expect(run.summary.solved + run.summary.newFailures.length).toBe(run.redone.length);
  return {
    ...run,
    changed: stationsOf(run.study).filter((_, index) => fingerprints(run.study)[index] !== before[index]),
  };
}

describe("a processed study solves again", () => {
  it("nothing when files are touched, moved or copied, or the title changes", async () => {
    const { redone, changed } = await after([0], (folder) => {
      const { name } = fileOf(0, "SP3");
      mkdirSync(join(folder, "orbits"));
      renameSync(join(folder, name), join(folder, "orbits", name));
      utimesSync(join(folder, fileOf(0, "AAAA").name), 0, 0);
      put(folder, "copy of it.rnx", fileOf(0, "BBBB").text);
      put(folder, "study.yaml", "title: New\nestimator: {preset: standard, tieToClocks: true}");
    });
    expect([redone, changed]).toEqual([[], []]);
  });

  it("a new day, and the neighbour that gains its orbit", async () => {
    const { redone, study } = await after([0, 1], (folder) => putDays(folder, [2]));
    expect(redone).toEqual(["AAAA 16", "AAAA 17", "BBBB 16", "BBBB 17"]);
    expect((await loadStation(study, "AAAA")).ingredients!.timeMs.at(-1)).toBeGreaterThan(Date.UTC(2011, 2, 17, 23));
  });

  it("the one station-day whose file changed, though its size and date are as they were", async () => {
    const { name, text } = fileOf(1, "BBBB");
    const { redone, changed } = await after([0, 1], (folder) => {
      const { atime, mtime } = statSync(join(folder, name));
      utimesSync(put(folder, name, text.replace("gnss-vapor", "GNSS-VAPOR")), atime, mtime);
    });
    expect([redone, changed]).toEqual([["BBBB 16"], ["BBBB"]]);
  });

  it("no day for changed weather, which still reaches the series", async () => {
    const { redone, changed, study } = await after([0], (folder) =>
      put(folder, "weather.csv", weatherTable("AAAA", 1003)),
    );
    expect([redone, changed]).toEqual([[], ["AAAA"]]);
    expect((await loadStation(study, "AAAA")).ingredients!.pressureHpa![0]).toBe(1003);
  });

  it("no day for removed observations, which leave the series", async () => {
    const { redone, changed, study } = await after([0, 1], (folder) => rmSync(join(folder, fileOf(0, "AAAA").name)));
    expect([redone, changed]).toEqual([[], ["AAAA"]]);
    expect((await loadStation(study, "AAAA")).ingredients!.timeMs[0]).toBe(Date.UTC(2011, 2, 16));
  });

  it("the day of a removed clock file", async () => {
    expect((await after([0, 1], (folder) => rmSync(join(folder, fileOf(1, "CLK").name)))).redone).toEqual([
      "AAAA 16",
      "BBBB 16",
    ]);
  });

  it.each([
    ["estimator: {cutoffDeg: 12}", ["AAAA 15", "BBBB 15"], ["AAAA", "BBBB"]],
    ["overrides: {BBBB: {eccentricityEnuM: [0, 0, 2]}}", ["BBBB 15"], ["BBBB"]],
    ["intervalS: 3600\nweather: {conversion: metutil}\nquality: {minHours: 1}", [], ["AAAA", "BBBB"]],
    ["excluded: [{stations: [BBBB], from: 2011-03-15, to: 2011-03-15, reason: Snow}]", [], ["BBBB"]],
  ])("what depends on the setting %j", async (yaml, redone, changed) => {
    expect(await after([0], (folder) => put(folder, "study.yaml", yaml))).toMatchObject({ redone, changed });
  });

  it("every day for a new estimator", async () => {
    const { redone } = await after([0], async (folder) => {
      version.raisedBy++;
      expect(await statusRuns(folder, "AAAA")).toMatchObject([
        { state: "stale", reason: expect.stringMatching(/: the release of gnss-vapor\.$/) },
      ]);
    });
    expect(redone).toEqual(["AAAA 15", "BBBB 15"]);
  });

  it("every day for a new release, the failed ones too", async () => {
    const folder = studyOfDays([0]);
    const { header, body } = hoursOf(fileOf(0, "BBBB").text, 0, 1);
    put(folder, fileOf(0, "BBBB").name, header + body);
    expect((await processed(folder)).summary).toMatchObject({ solved: 1, failed: 1 });
    expect((await processed(folder)).redone).toEqual([]);
    release.version = "1.0.1";
    expect((await processed(folder)).redone).toEqual(["AAAA 15", "BBBB 15"]);
  });

  it("the whole day of a network when one station changes", async () => {
    const folder = studyOfDays([0, 1]);
    put(folder, "study.yaml", "estimator: {mode: network}");
    expect((await processed(folder)).summary.solved).toBe(4);
    const { header, body } = hoursOf(fileOf(0, "BBBB").text, 0, 20);
    put(folder, fileOf(0, "BBBB").name, header + body);
    expect((await processed(folder)).redone).toEqual(["AAAA 15", "BBBB 15"]);
  });

  it("nothing in a copy of the study, and what differs in another that was given its cache", async () => {
    const [folder, copy] = [studyOfDays([0]), scratchFolder()];
    await processed(folder);
    cpSync(folder, copy, { recursive: true });
    expect((await processed(copy)).redone).toEqual([]);
    put(copy, fileOf(0, "AAAA").name, fileOf(0, "BBBB").text.replaceAll("BBBB", "AAAA"));
    expect([(await processed(copy)).redone, (await processed(folder)).redone]).toEqual([["AAAA 15"], []]);
  });
});
