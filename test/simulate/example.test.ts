import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvParse } from "d3";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { soundingSeries } from "../../lib/atmosphere/sounding.js";
import { readSoundings } from "../../lib/formats/soundings/soundings.js";
import { START_MS } from "../../lib/simulate/example/plan.js";
import { exampleStations } from "../../lib/simulate/example/station.js";
import { atHour } from "../../lib/simulate/example/weather.js";
import { writeExampleStudy } from "../../lib/simulate/example/write-example-study.js";
import { aggregate } from "../../lib/stats/aggregate.js";
import { autocorrelation } from "../../lib/stats/autocorrelation.js";
import { anomalies, climatology } from "../../lib/stats/climatology.js";
import { comparePairs } from "../../lib/stats/compare.js";
import { deviation } from "../../lib/stats/moments.js";
import { HOUR_MS } from "../stats/made-series.js";
import { runCli } from "../support/run-cli.js";
import { failOnWarning, textSource } from "../support/sources.js";

const folder = mkdtempSync(join(tmpdir(), "example-"));
beforeAll(() => writeExampleStudy(folder));
afterAll(() => rmSync(folder, { recursive: true }));

const stations = exampleStations();
const truthOf = (station: string) => stations.find((one) => one.station === station)!.truth;
const filesIn = (part = "") =>
  readdirSync(join(folder, part), { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, part, name))
    .filter((path) => statSync(path).isFile() && !path.endsWith(".example-files"));

type PwRow = Record<string, string>;

function pw(...paths: string[]): PwRow[] {
  const { status, stdout, stderr } = runCli(["pw", ...paths]);
  expect(status, stderr).toBe(0);
  return csvParse(stdout);
}

const seriesPw = (station: string) =>
  pw(...[...filesIn("delays"), ...filesIn("weather")].filter((path) => path.includes(`${station}-`)));

function againstTruth(rows: PwRow[], column: string, truth: Float64Array) {
  return comparePairs({
    values: Float64Array.from(rows, (row) => Number(row[column])),
    reference: Float64Array.from(rows, (row) => atHour(truth, (Date.parse(row.time) - START_MS) / HOUR_MS)),
  })!;
}

describe("the known truth", () => {
  it.each(["SCUB", "OHI2"])("comes back from the RINEX, products and weather of %s through pw", (station) => {
    const ofDay = (path: string) => path.includes("_2011003") || path.endsWith(".atx");
    const own = [...filesIn("rinex").filter(ofDay), ...filesIn("weather")].filter((path) => path.includes(station));
    const rows = pw(...own, ...filesIn("products").filter(ofDay));
    expect(rows.length).toBeGreaterThanOrEqual(288);
    expect(new Set(rows.map((row) => `${row.station} ${row.met_source} ${row.flags}`))).toEqual(
      new Set([`${station} measured `]),
    );
    const [delay, water] = [
      againstTruth(rows, "ztd_mm", truthOf(station).ztdMm),
      againstTruth(rows, "pw_mm", truthOf(station).pwMm),
    ];
    expect(Math.abs(delay.bias)).toBeLessThan(1);
    expect(delay.rms).toBeLessThan(1.5);
    expect(water.rms).toBeLessThan(0.6);
  });

  it("comes back from the soundings within their 5 % of noise", () => {
    const [path] = filesIn("soundings").filter((name) => name.includes("RIOP"));
    const { timeMs, values } = soundingSeries(
      readSoundings(textSource(readFileSync(path, "utf8"), path), failOnWarning).map((ascent) => ({
        ...ascent,
        timeMs: ascent.launchMs!,
      })),
    );
    const reference = timeMs.map((time) => atHour(truthOf("RIOP").pwMm, (time - START_MS) / HOUR_MS));
    const { n, bias, deviation } = comparePairs({ values, reference })!;
    expect(n).toBe(365);
    expect(Math.abs(bias)).toBeLessThan(0.25);
    expect(deviation).toBeLessThan(0.06 * 23);
  });
});

describe("the sensors", () => {
  it.each([
    ["MDO1", "2011-02-02", "2011-02-05", 80, 95],
    ["OHI2", "2011-07-01", "2011-10-01", -16, -5],
  ])("fail at %s as in the published study, and only the fault is flagged", (station, from, to, leastMm, mostMm) => {
    const rows = seriesPw(station);
    const isFaulty = (row: PwRow) => row.time >= from && row.time < to;
    const [faulty, sound] = [rows.filter(isFaulty), rows.filter((row) => !isFaulty(row))];
    expect(faulty.length).toBeGreaterThan(48);
    expect(faulty.filter((row) => !row.flags || !(Number(row.pw_mm) > leastMm && Number(row.pw_mm) < mostMm))).toEqual(
      [],
    );
    // A real high of 24 hPa follows OHI2's fault within two days, and cannot be told from it.
    const isFar = (row: PwRow) => row.time < from || Date.parse(row.time) >= Date.parse(to) + 48 * HOUR_MS;
    expect(sound.filter((row) => row.flags && isFar(row))).toEqual([]);
    expect(
      againstTruth(
        sound.filter((row) => !row.flags),
        "pw_mm",
        truthOf(station).pwMm,
      ).rms,
    ).toBeLessThan(0.5);
  });

  it("are missing at RIOP, whose weather is the model's", () => {
    expect(new Set(seriesPw("RIOP").map((row) => row.met_source))).toEqual(new Set(["gpt"]));
  });
});

describe.each([
  ["CHPI", 16, 43, 1],
  ["CONZ", 11, 18, 2],
  ["ISPA", 17, 33, 3],
  ["MDO1", 4, 25, 7],
  ["OHI2", 3, 9, 3],
  ["SCUB", 24, 49, 9],
  ["RIOP", 20, 27, 4],
])("the weather of %s", (station, dryMm, wetMm, wettestMonth) => {
  const { pwMm } = truthOf(station);
  const series = { timeMs: pwMm.map((_, hour) => START_MS + hour * HOUR_MS), values: pwMm };

  it("follows the published climate", () => {
    const means = climatology(aggregate(series, { by: "month" }), "month").map((normal) => normal.mean);
    expect(Math.abs(Math.min(...means) / dryMm - 1)).toBeLessThan(0.15);
    expect(Math.abs(Math.max(...means) / wetMm - 1)).toBeLessThan(0.15);
    expect(means[wettestMonth - 1]).toBeGreaterThan(0.9 * Math.max(...means));
  });

  it("varies in spells of days", () => {
    const days = anomalies(aggregate(series, { by: "day" }).slice(0, -1), "day");
    const shares = Float64Array.from(days, (day) => day.anomaly / day.normal);
    const [next, , , , , , weekLater] = autocorrelation(shares).byLag;
    expect(deviation(shares)).toBeGreaterThan(0.08);
    expect(next).toBeGreaterThan(0.5);
    expect(weekLater).toBeLessThan(0.2);
  });
});

describe("the folder", () => {
  it("says at the head of every file that it is simulated", () => {
    expect(filesIn().length).toBeGreaterThan(90);
    expect(filesIn().filter((path) => !readFileSync(path, "utf8").slice(0, 2000).includes("SIMULATED"))).toEqual([]);
    expect(readFileSync(join(folder, "study.yaml"), "utf8")).toContain("simulated: true");
  });

  it("is mended with the same bytes, and its sound files are not touched", () => {
    const [lost, ...others] = filesIn("delays");
    const changeTimes = () => others.map((path) => statSync(path).mtimeMs);
    const [text, before] = [readFileSync(lost, "utf8"), changeTimes()];
    writeFileSync(lost, text.slice(0, 100));
    writeExampleStudy(folder);
    expect(readFileSync(lost, "utf8") === text).toBe(true);
    expect(changeTimes()).toEqual(before);
  });

  it("must not hold a user's study", () => {
    const own = mkdtempSync(join(folder, "own-"));
    writeFileSync(join(own, "study.yaml"), "title: Mine\n");
    expect(() => writeExampleStudy(own)).toThrow("another study");
    expect(readdirSync(own)).toEqual(["study.yaml"]);
    rmSync(own, { recursive: true });
  });
});
