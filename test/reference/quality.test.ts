import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { peek } from "../../lib/study/disk/read-files.js";
import { isObservationFile } from "../../lib/formats/rinex/observation-header.js";
import type { QualityReport } from "../../lib/quality/report.js";
import { templateFromGamit } from "../../lib/compat/gamit/from-gamit.js";
import { settingsText } from "../../lib/study/settings/settings-text.js";
import { parseSettings } from "../../lib/study/settings/read-settings.js";
import { referencePath } from "../support/reference-data.js";
import { runCli } from "../support/run-cli.js";
import { textSource } from "../support/sources.js";

const reportsOf = (...args: string[]) => JSON.parse(runCli(["qc", "--json", ...args]).stdout) as QualityReport[];

describe.each([
  ["chpi0010.04", "brdc0010.04n.gz", "days/chpi-2004-001/igs12514.sp3.gz"],
  ["roap1810.09", "brdc1810.09n.gz", "days/roap-2009-181/igs15382.sp3.gz"],
])("against teqc on %s", (stem, navigation, sp3) => {
  const path = (name: string) => referencePath("formats/teqc/generated", name);
  const teqc = readFileSync(path(`${stem}S`), "utf8");
  const figure = (label: string) =>
    parseFloat(
      teqc
        .split("\n")
        .find((line) => line.startsWith(label))!
        .split(":")[1],
    );
  const [report] = reportsOf(path(`${stem}o.gz`), path(navigation));

  test("the totals agree", () => {
    expect(Math.abs(report.expected! - figure("Possible obs >  10"))).toBeLessThanOrEqual(2);
    expect(Math.abs(report.have - figure("Complete obs"))).toBeLessThanOrEqual(2);
    expect(Math.abs(report.mp1! - figure("Moving average MP12"))).toBeLessThan(0.005);
    expect(Math.abs(report.mp2! - figure("Moving average MP21"))).toBeLessThan(0.005);
    expect([report.slips, report.deleted]).toEqual([figure("IOD or MP slips >"), figure(" Deleted obs")]);
    expect(report.strength1).toBe(figure("Mean S1"));
    expect(report.position!.offsetM).toBeLessThan(2);
  });

  test("each satellite's MP1 agrees", () => {
    const rows = teqc
      .split("MP12 RMS summary")[1]
      .split("mean MP12")[0]
      .match(/^G\d\d.*/gm)!;
    expect(rows).toHaveLength(report.satellites.length);
    for (const [satellite, , , , rmsM] of rows.map((row) => row.split(/\s+/))) {
      const { mp1 } = report.satellites.find((own) => own.satellite === satellite)!;
      expect(Math.abs((mp1 ?? 0) - Number(rmsM)), satellite).toBeLessThan(0.015);
    }
  });

  test("the SUM line has teqc's columns", () => {
    const { stdout } = runCli(["teqc", "+qcq", "-nav", path(navigation), path(`${stem}o.gz`)]);
    const [ours, theirs] = [stdout, teqc].map((text) => /^.*o\/slps\nSUM.*$/m.exec(text)![0]);
    const withoutLastDigits = (lines: string) => lines.replace(/(?<=\d{4})\d/g, "#");
    expect(stdout.endsWith(`${ours}\n`)).toBe(true);
    expect(withoutLastDigits(ours)).toBe(withoutLastDigits(theirs));
  });

  test("SP3 gives the same elevations as navigation", () => {
    const [precise] = reportsOf(path(`${stem}o.gz`), referencePath(sp3));
    const shared = precise.satellites.filter(
      ({ satellite, expected }) => expected && !report.unhealthy.includes(satellite),
    );
    expect(shared.length).toBeGreaterThan(25);
    for (const { satellite, expected } of shared) {
      expect(
        Math.abs(expected! - report.satellites.find((own) => own.satellite === satellite)!.expected!),
      ).toBeLessThanOrEqual(1);
    }
  });
});

describe("every observation file", () => {
  const folders = ["days", "formats"].map((name) => referencePath(name));
  const reports = folders.flatMap((folder) => reportsOf(folder));
  const of = (name: string) => reports.find(({ file }) => file.includes(name))!;

  test("gets a report", () => {
    const files = folders
      .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile())
      .flatMap((entry) => peek(join(entry.parentPath, entry.name), 1024).filter(isObservationFile));
    expect(files.length).toBeGreaterThan(70);
    const isLog = (file: string) => /receiver.[^/]*\.(ubx|rtcm3|log)\.gz$/.test(file);
    const reported = reports.map(({ file }) => file).sort();
    expect(reported.filter((file) => !isLog(file))).toEqual(files.map(({ name }) => name).sort());
    expect(reported.filter(isLog)).toHaveLength(4);
    expect(reports.filter(({ have, expected }) => have > (expected ?? Infinity))).toEqual([]);
  });

  test("every real day has a code position near its header's, and ordinary multipath", () => {
    for (const { file, position, mp1, mp2 } of reports.filter((report) => report.file.startsWith(folders[0]))) {
      expect(position!.offsetM, file).toBeLessThan(20);
      expect(Math.min(mp1!, mp2!), file).toBeGreaterThan(0.15);
      expect(Math.max(mp1!, mp2!), file).toBeLessThan(0.8);
    }
  });

  test("ESBC has figures for each constellation", () => {
    const { systems } = of("ESBC");
    expect(systems.map(({ name }) => name)).toEqual(["GPS", "GLONASS", "Galileo", "BeiDou", "QZSS", "SBAS"]);
    for (const { name, have, mp1 } of systems.slice(0, 4)) {
      expect(have, name).toBeGreaterThan(18_000);
      expect(mp1, name).toBeLessThan(0.45);
    }
    // From Denmark, QZSS stays below 10°.
    expect(systems[4]).toMatchObject({ expected: 0, masked: 1481 });
  });

  test("known faults show", () => {
    expect(of("spbp").gaps.map(({ minutes }) => minutes)).toEqual([15.25, 15.25, 15.25, 15.25]);
    expect(of("cagz2870").hours).toBe(15);
    expect(of("delf0010")).toMatchObject({ clockJumps: 64, slips: 0 });
    expect(of("kely").observationsPerSlip).toBeLessThan(10);
  });
});

test.each([
  [
    "user1",
    {
      mapping: "vmf1",
      ztdKnotSpacingS: 7200,
      gradientKnotSpacingS: 86_400,
      gradientPriorSigmaMm: 0.3362,
      cutoffDeg: 10,
    },
    "auto",
    176,
  ],
  ["user2", { mapping: "gmf", ztdKnotSpacingS: 7200, samplingS: 120 }, "model", 0],
  [
    "user3",
    { mapping: "gmf", ztdKnotSpacingS: 3600, gradientKnotSpacingS: 43_200, gradientPriorSigmaMm: 1.009 },
    "auto",
    0,
  ],
])("the GAMIT tables of %s become a valid study", (user, estimator, source, constrained) => {
  const template = templateFromGamit(referencePath("formats/gamit", user), ".");
  const settings = parseSettings(textSource(settingsText(template)));
  expect(settings).toMatchObject({ estimator, weather: { source } });
  expect(Object.keys(settings.overrides ?? {})).toHaveLength(constrained);
  expect(template.ignored.join()).toContain("Tides applied");
});
