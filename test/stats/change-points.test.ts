import { describe, expect, it } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { seasonalMannKendall } from "../../lib/stats/mann-kendall.js";
import { parsePeriod } from "../../lib/stats/period.js";
import { differencesFrom, valuesBy } from "../../lib/stats/resolution.js";
import { toTimeSeries } from "../../lib/stats/series.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { ar1Noise, noisyMonths } from "./made-noise.js";
import { daily, DAY_MS, HOUR_MS, monthly, regular } from "./made-series.js";

describe("steps in a series itself", () => {
  const rows = noisyMonths("white", 3, (t) => (t > 100 ? 6 : 0));

  it("are found, allowed for, and matched to the logged changes near them", () => {
    const loggedChanges = ["2012-01-01", "2018-04-20"].map((date) => ({ timeMs: Date.parse(date), kind: "antenna" }));
    const { changePoints, verdict, mannKendall } = analyseTrend(rows, { by: "month", loggedChanges });
    expect(changePoints).toMatchObject([{ timeMs: Date.UTC(2018, 4), matches: [loggedChanges[1]] }]);
    expect(Math.abs(changePoints![0].stepMm - 6)).toBeLessThan(2 * changePoints![0].standardErrorMm);
    expect(verdict!.direction).toBe("none");
    expect(verdict!.withoutSteps!.slopePerYear.value).toBeGreaterThan(0.4);
    expect(mannKendall!.p).toBeGreaterThan(0.05);
    expect(seasonalMannKendall(rows, "month")!.p).toBeLessThan(1e-6);
  });

  it("are listed but not allowed for when rejected", () => {
    const { changePoints, verdict } = analyseTrend(rows, { by: "month", rejected: [parsePeriod("2018")!] });
    expect(changePoints).toMatchObject([{ isAccepted: false }]);
    expect(verdict).toEqual(analyseTrend(rows, { by: "month", findSteps: false }).verdict);
  });

  it("are not found again when given", () => {
    expect(analyseTrend(rows, { by: "month", stepsMs: [Date.UTC(2018, 4)] }).changePoints).toEqual([]);
  });

  it("may go up and come back, on a real trend", () => {
    const bump = noisyMonths("white", 4, (t) => 0.05 * t + (t > 60 && t <= 96 ? 7 : 0));
    const { changePoints, verdict } = analyseTrend(bump, { by: "month" });
    expect(changePoints!.map(({ timeMs, stepMm }) => [timeMs, Math.sign(stepMm)])).toEqual([
      [Date.UTC(2015, 0), 1],
      [Date.UTC(2018, 0), -1],
    ]);
    expect(Math.abs(verdict!.slopePerYear.value - 0.6)).toBeLessThan(3 * verdict!.slopePerYear.standardError);
    expect(verdict!.direction).toBe("rising");
  });
});

describe("a reference", () => {
  it("shows, dates and sizes a step that the weather hides", () => {
    const random = seededRandom(6);
    const weather = ar1Noise(random, 2200, 0.9, 6);
    const reference = toTimeSeries(daily(2200, (t) => 25 + weather[t - 1]));
    const days = daily(2200, (t) => 25 + weather[t - 1] + 0.4 * random.normal() - (t >= 1234 ? 1 : 0));
    const rows = valuesBy(toTimeSeries(days), "month");
    expect(analyseTrend(rows, { by: "month", days }).changePoints).toEqual([]);

    const differences = differencesFrom(toTimeSeries(days), reference);
    const { changePoints, verdict, searched } = analyseTrend(rows, { by: "month", days, differences });
    expect([searched, changePoints]).toMatchObject(["differences", [{ stepMm: expect.closeTo(-1, 1) }]]);
    expect(Math.abs(changePoints![0].timeMs - days[1233].timeMs)).toBeLessThanOrEqual(2 * DAY_MS);
    expect(verdict!.slopePerYear.value - verdict!.withoutSteps!.slopePerYear.value).toBeCloseTo(0.25, 1);
  });

  it("that sees only the noons leaves no daily cycle in the difference", () => {
    const hours = regular("2010-01-01", HOUR_MS, 72, (row) => 20 + (row % 24));
    const noons = regular("2010-01-01", HOUR_MS, 72, (row) => ([11, 12].includes(row % 24) ? 19 + (row % 24) : NaN));
    expect(differencesFrom(hours, noons).map(({ value }) => value)).toEqual([1, 1, 1]);
  });

  it("of months is compared with monthly means", () => {
    const differences = differencesFrom(toTimeSeries(daily(59, (t) => t)), toTimeSeries(monthly(2, () => 10)));
    expect(differences.map(({ value }) => value)).toEqual([6, 35.5]);
  });
});
