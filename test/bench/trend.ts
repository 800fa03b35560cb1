import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../lib/simulate/random.js";
import { valuesBy } from "../../lib/stats/resolution.js";
import { toTimeSeries } from "../../lib/stats/series.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { isoTime, MS_PER_DAY } from "../../lib/time/calendar.js";
import { ar1Noise, flickerNoise, noisyMonths } from "../stats/made-noise.js";
import { daily } from "../stats/made-series.js";
import { referenceRows } from "../support/reference-rows.js";
import { inScratchFolder, markdownTable, measure, medianRun } from "./support/measure.js";

const SERIES = 1000;
const CASES = [
  ["white", 0],
  ["AR(1)", 0],
  ["flicker", 0],
  ["flicker with white", 0],
  ["AR(1)", 0.3],
] as const;
const ADDED_STEPS = 40;

const percent = (outcomes: boolean[]) => `${((100 * outcomes.filter(Boolean).length) / outcomes.length).toFixed(1)} %`;

function simulatedRates() {
  const rows = CASES.map(([noise, mmPerYear]) => {
    const outcomes = Array.from({ length: SERIES }, (_, seed) => {
      const months = noisyMonths(noise, seed, (t) => (mmPerYear * t) / 12);
      const { verdict, changePoints } = analyseTrend(months, { by: "month" });
      return { hasTrend: verdict!.direction !== "none", hasStep: changePoints!.length > 0 };
    });
    return [noise, mmPerYear, ...(["hasTrend", "hasStep"] as const).map((key) => percent(outcomes.map((o) => o[key])))];
  });
  return markdownTable(["Noise", "True trend, mm a year", "A trend is found", "A step is found"], rows);
}

/** Real noise: one step at a time is added to a homogeneous difference from ERA5. */
function addedSteps() {
  const real = referenceRows("series/homogenisation/0alf.txt.gz");
  const rows = [0.3, 0.5, 1].map((sizeMm) => {
    const found = Array.from({ length: ADDED_STEPS }, (_, trial) => {
      const { timeMs: atMs } = real[Math.floor((real.length * (trial + 3)) / (ADDED_STEPS + 5))];
      const days = real.map(({ timeMs, value }) => ({
        timeMs,
        value: value + (timeMs >= atMs ? sizeMm * (-1) ** trial : 0),
      }));
      const { changePoints } = analyseTrend(valuesBy(toTimeSeries(days), "month"), { by: "month", days });
      return changePoints!.some(({ timeMs }) => Math.abs(timeMs - atMs) <= 30 * MS_PER_DAY);
    });
    return [sizeMm, percent(found)];
  });
  return markdownTable(["Step added to 0ALF, mm", "Found within 30 days"], rows);
}

function twentyYearsOfDays(folder: string) {
  const [random, length] = [seededRandom(1), 7305];
  const [weather, slow] = [ar1Noise(random, length, 0.7, 4), flickerNoise(random, length, 0.5)];
  const monsoon = (t: number) => 20 * Math.sin((Math.PI * t) / 365.25) ** 16;
  const days = daily(length, (t) => 20 + monsoon(t) + weather[t - 1] + slow[t - 1] + (t > 4000 ? 4 : 0));
  const lines = days.filter(() => random.normal() < 1.6).map(({ timeMs, value }) => `${isoTime(timeMs)},${value}`);
  writeFileSync(join(folder, "pw.csv"), ["time,pw_mm", ...lines].join("\n"));
  const run = () => measure(process.execPath, ["dist/cli.cjs", "trend", join(folder, "pw.csv"), "--by", "day"]);
  return `\`trend --by day\` on 20 simulated years with gaps: ${medianRun([run(), run(), run()]).seconds.toFixed(1)} s.`;
}

export default async function trend() {
  const heading = `${SERIES} simulated series of 15 monthly years for each row.`;
  return [await inScratchFolder(twentyYearsOfDays), addedSteps(), heading, simulatedRates()].join("\n\n");
}
