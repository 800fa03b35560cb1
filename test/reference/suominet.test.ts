import { readdirSync } from "node:fs";
import { csvParse, deviation, mean } from "d3";
import { beforeAll, describe, expect, it } from "vitest";
import { REJECTING_FLAGS } from "../../lib/atmosphere/flags.js";
import { SOUNDING_TOLERANCE_MS, soundingSeries } from "../../lib/atmosphere/sounding.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { readDelayFile } from "../../lib/formats/delays/delay-formats.js";
import { readSoundings } from "../../lib/formats/soundings/soundings.js";
import { comparePairs, pairSeries } from "../../lib/stats/compare.js";
import { isoTime } from "../../lib/time/calendar.js";
import { referencePath } from "../support/reference-data.js";
import { runCli } from "../support/run-cli.js";
import { siteAt, stationPw } from "../support/series.js";
import { failOnWarning } from "../support/sources.js";

const sourcesIn = (folder: string, prefix = "") =>
  readdirSync(referencePath("series", folder))
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) => readSources(referencePath("series", folder, name)));

describe("pw on ten years of SuomiNet at Tucson", () => {
  let rows: Record<string, string>[];
  let early: typeof rows;
  beforeAll(() => {
    rows = csvParse(
      runCli(["pw", referencePath("series/suominet-tucson"), "--position", "SA46=32.23,-110.95,760"]).stdout,
    );
    early = rows.filter(({ time }) => time < "2012");
  });

  it("recomputes SuomiNet's PW of 2010 and 2011 within 0.2 mm bias and 0.35 mm deviation", () => {
    const differencesMm = early
      .filter((row) => row.published_pw_mm)
      .map((row) => Number(row.pw_mm) - Number(row.published_pw_mm));
    expect([rows.length, differencesMm.length > 33_000]).toEqual([127_860, true]);
    expect(Math.abs(mean(differencesMm)!)).toBeLessThan(0.2);
    expect(deviation(differencesMm)).toBeLessThan(0.35);
    expect(deviation(differencesMm)).toBeGreaterThan(0.05);
  });

  it("is within 1.0 mm bias and 2.7 mm deviation of the radiosondes", () => {
    const soundings = sourcesIn("radiosonde-tucson-72274").flatMap((source) => readSoundings(source, () => undefined));
    const printed = soundingSeries(soundings.map((sounding) => ({ ...sounding, pwMm: sounding.publishedPwMm })));
    const compare = (chosen: typeof rows, sondes: typeof printed, toleranceMs: number) => {
      const ours = {
        timeMs: Float64Array.from(chosen, ({ time }) => Date.parse(time)),
        values: chosen.map((row) => Number(row.pw_mm)),
      };
      return comparePairs(pairSeries(ours, sondes, toleranceMs));
    };
    const unflagged = early.filter(({ flags }) => !flags);
    for (const sondes of [printed, soundingSeries(soundings)]) {
      const found = compare(unflagged, sondes, SOUNDING_TOLERANCE_MS);
      expect(found.n).toBeGreaterThanOrEqual(1350);
      expect(Math.abs(found.bias)).toBeLessThan(1);
      expect(found.deviation).toBeLessThan(2.7);
    }
  });

  it("flags the days of a foreign barometer and of faulty delays, and next to nothing else", () => {
    const flaggedDays = new Set(rows.filter(({ flags }) => flags).map(({ time }) => time.slice(0, 10)));
    expect([...flaggedDays]).toEqual(
      expect.arrayContaining(["2011-01-21", "2013-10-06", "2013-10-09", "2013-10-14", "2015-02-14"]),
    );
    expect(flaggedDays.size).toBeLessThan(25);
  });
});

describe("screening in Arizona", () => {
  const convert = (station: string, position: ReturnType<typeof siteAt>) =>
    stationPw({
      position,
      delays: sourcesIn("suominet-arizona", station).flatMap((source) => readDelayFile(source, failOnWarning)),
    }).pw;

  it("rejects under 0.1 % of a sound station's rows, through two monsoons", () => {
    const { flags } = convert("P014", siteAt(31.973, -111.099, 1069));
    expect(flags.length).toBe(28_858);
    expect(flags.filter((mask) => mask & REJECTING_FLAGS).length / flags.length).toBeLessThan(0.001);
  });

  it("catches Kitt Peak's barometer whenever it reads under 740 hPa, where 790 is usual", () => {
    const { timeMs, pressureHpa, flags } = convert("KITT", siteAt(31.958, -111.6, 2070));
    const low = [...timeMs.keys()].filter((row) => pressureHpa[row] < 740);
    expect(low.length).toBeGreaterThan(10);
    expect(low.filter((row) => !(flags[row] & REJECTING_FLAGS)).map((row) => isoTime(timeMs[row]))).toEqual([]);
  });
});
