import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it } from "vitest";
import type { StepValue } from "../../lib/stats/series.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { isoTime } from "../../lib/time/calendar.js";
import { noisyMonths } from "../stats/made-noise.js";
import { daily, HOUR_MS, monthly } from "../stats/made-series.js";
import { runCli } from "../support/run-cli.js";

const folder = mkdtempSync(join(tmpdir(), "trend-"));
afterAll(() => rmSync(folder, { recursive: true }));

const pwAt = (t: number) => 20 + 0.1 * t + 8 * Math.cos((Math.PI * t) / 6) + Math.sin(t * t);
const MONTHS = monthly(36, pwAt);
const linesOf = (rows: StepValue[]) =>
  rows.map(({ timeMs, value }) => `${isoTime(timeMs)},${Number.isNaN(value) ? "" : value}`);
const csvOf = (rows: StepValue[]) => ["time,pw_mm", ...linesOf(rows), ""].join("\n");
const trend = (input: string, ...flags: string[]) => runCli(["trend", "-", ...flags], { input });

function trendJson(input: string, ...flags: string[]) {
  const { status, stdout, stderr } = trend(input, "--json", ...flags);
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

describe("results", () => {
  it("are the library's, for a compressed series that is already monthly", () => {
    const path = join(folder, "pw.csv.gz");
    writeFileSync(path, gzipSync(csvOf(MONTHS)));
    const printed = JSON.parse(runCli(["trend", path, "--json"]).stdout);
    const analysis = analyseTrend(MONTHS, { by: "month" });
    expect(printed).toMatchObject({ n: 36, from: "2010-01", to: "2012-12", aggregation: "none", notes: [] });
    for (const name of ["linear", "seasonal"] as const) {
      const { slope, diagnostics, forecast } = analysis[name]!;
      const { d, pPositive } = diagnostics!.durbinWatson;
      expect(printed[name]).toMatchObject({
        slope: slope.value,
        slopeSe: slope.standardError,
        durbinWatson: d,
        pPositive,
      });
      expect(printed[name].forecast[11]).toMatchObject({ time: "2013-12", upper: forecast[11].prediction[1] });
    }
  });

  it("follow the dates, the steps, the months left out and α", () => {
    const flags = "--from 2010-03 --to 2012-10 --leave-out 2011-01,2011-05 --step 2012-01-01 --alpha 0.01 --forecast 2";
    const printed = trendJson(csvOf(MONTHS), ...flags.split(" "));
    const rows = MONTHS.filter((_, row) => row >= 2 && row <= 33 && row !== 12 && row !== 16);
    const { seasonal } = analyseTrend(rows, { by: "month", alpha: 0.01, stepsMs: [Date.UTC(2012, 0)] });
    expect([printed.n, printed.seasonal.forecast.length]).toEqual([30, 2]);
    expect(printed.seasonal.slopeInterval).toEqual(seasonal!.slope.interval);
    expect(printed.seasonal.coefficients[6]).toMatchObject({
      date: "2012-01-01",
      value: seasonal!.coefficients[6].value,
    });
  });

  it("come from means of finer values, and name the months that are too thin", () => {
    const days = daily(125, (t) => (t <= 31 ? 10 : t <= 59 ? 12 : t <= 90 ? 14 : t <= 120 ? 16 : 99));
    const printed = trendJson(csvOf(days));
    expect(printed).toMatchObject({
      n: 4,
      aggregation: "mean",
      linear: { slope: expect.closeTo(2, 10), durbinWatson: null },
      seasonal: null,
    });
    expect(printed.stderr).toContain("coverage under 0.5: 2010-05.");
    expect(trendJson(csvOf(days), "--by", "day").n).toBe(125);
  });

  it("can come from the published sums", () => {
    const rows = Array.from({ length: 37 }, (_, knot) => ({
      timeMs: Date.UTC(2010, 0) + 2 * knot * HOUR_MS,
      value: knot,
    }));
    expect(trendJson(csvOf(rows), "--by", "day", "--aggregation", "published-sum").linear.slope).toBeCloseTo(
      13 * 12,
      10,
    );
  });

  it("are a table and a verdict without --json", () => {
    const { stdout } = trend(csvOf(MONTHS));
    const { linear, seasonal } = analyseTrend(MONTHS, { by: "month" });
    const [lineD, seasonalD] = [linear, seasonal].map((model) => model!.diagnostics!.durbinWatson.d.toFixed(3));
    expect(stdout).toMatch(/^36 monthly values, 2010-01 to 2012-12\n/);
    expect(stdout).toMatch(new RegExp(`Durbin–Watson d +${lineD} .* ${seasonalD} `));
    expect(stdout).toMatch(/PW is rising: 1\.\d+ mm\/year/);
  });

  it("never mix two stations", () => {
    const falling = monthly(36, (t) => pwAt(t) - 0.2 * t);
    const lines = [...linesOf(MONTHS).map((line) => `AAAA,${line}`), ...linesOf(falling).map((line) => `BBBB,${line}`)];
    const csv = ["station,time,pw_mm", ...lines, ""].join("\n");
    expect(trend(csv).stdout).toMatch(/^AAAA: 36 .*PW is rising.*BBBB: 36 .*PW is falling/s);
    expect(trend(csv, "--json")).toMatchObject({ status: 2, stderr: expect.stringContaining("--station: AAAA, BBBB") });
    expect(trendJson(csv, "--station", "bbbb")).toMatchObject({
      station: "BBBB",
      n: 36,
      verdict: { direction: "falling" },
    });
  });
});

describe("the verdict", () => {
  const months = noisyMonths("white", 3, (t) => (t > 100 ? 6 : 0));

  it("allows for a step that it finds, matches it to the station's logged change, and gives both slopes", () => {
    const log = join(folder, "log.txt");
    writeFileSync(
      log,
      "station,date,change\r\nBBBB,2018-05-01,receiver\r\nAAAA,2018-04-20,antenna\r\nAAAA,3/4/19,x\r\n",
    );
    const csv = ["station,time,pw_mm", ...linesOf(months).map((line) => `AAAA,${line}`)].join("\n");
    const { changePoints, verdict, stderr } = trendJson(csv, "--changes", log);
    expect(changePoints).toMatchObject([
      { time: "2018-05-01", stepMm: expect.closeTo(6, 0), matches: [{ time: "2018-04-20", change: "AAAA antenna" }] },
    ]);
    expect(verdict).toMatchObject({ direction: "none", steps: ["2018-05-01"] });
    expect(stderr).toContain("log.txt:4: The line has no date");
    expect(trend(csv).stdout).toMatch(/Step of \+\d.*allowing for 1 step.*With no step allowed for/s);
  });

  it("follows the harmonics, the noise and the rejected steps that are given", () => {
    const { verdict } = trendJson(csvOf(months), ..."--harmonics 3 --noise flicker --reject-step 2018-05".split(" "));
    expect(verdict).toMatchObject({ harmonics: 3, noise: "flicker-white", steps: [], withoutSteps: null });
  });

  it("does not call a step what the reference shares", () => {
    const path = join(folder, "reference.csv");
    writeFileSync(
      path,
      csvOf(months.map(({ timeMs, value }, row) => ({ timeMs, value: value + Math.sin(row * row) }))),
    );
    expect(trendJson(csvOf(months), "--reference", path)).toMatchObject({
      changePoints: [],
      stepsSoughtIn: "differences",
    });
  });
});

describe("refusals", () => {
  it.each([
    ["two values", csvOf(MONTHS.slice(0, 2)), "too few values"],
    ["constant values", csvOf(monthly(24, () => 12.3)), "All the values are the same"],
    ["no PW column", "time,wind\n2010-01-01,3\n", "pw"],
  ])("give %s a sentence and exit code 1", (_, csv, sentence) => {
    expect(trend(csv, "--json")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(sentence) });
  });

  it.each([
    "--by week",
    "--alpha 5",
    "--harmonics 7",
    "--noise arma",
    "--step 2011-02-30",
    "--from 2012 --to 2011",
    "--station NONE",
  ])("call %s wrong usage", (flags) => {
    expect(trend(csvOf(MONTHS), ...flags.split(" "))).toMatchObject({ status: 2, stdout: "" });
  });
});
