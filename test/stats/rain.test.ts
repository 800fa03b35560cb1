import { describe, expect, it } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { resampledRatio } from "../../lib/stats/block-bootstrap.js";
import { adjustedForMany } from "../../lib/stats/false-discovery.js";
import { rainCases, rainChances, rainSkill } from "../../lib/stats/rain/chance.js";
import { onsetComposite } from "../../lib/stats/rain/onset.js";
import { rainPeriods } from "../../lib/stats/rain/rain-periods.js";
import { expectRelative } from "./expect-relative.js";
import { ar1Noise } from "./made-noise.js";
import { DAY_MS, HOUR_MS, regular } from "./made-series.js";

function gauge(period: "hour" | "day", length: number, at: (row: number) => number) {
  const { timeMs, values } = regular("2010-01-01", period === "day" ? DAY_MS : HOUR_MS, length, at);
  return { period, timeMs, rainMm: Float64Array.from(values) };
}

it("the composite peaks where PW does, and counts only rain after a recorded dry spell", () => {
  // Every 50 hours it rains for two, and PW is 5 mm higher three hours before.
  const water = regular("2010-01-01T00:30Z", HOUR_MS, 1000, (hour) => (hour % 50 === 27 ? 25 : 20));
  const rain = gauge("hour", 1000, (hour) => (hour === 28 ? NaN : hour % 50 === 30 || hour % 50 === 31 ? 2 : 0));
  const composite = onsetComposite(rainPeriods(water, rain), { wetMm: 1, drySpell: 6, reach: 4, alpha: 0.05 });
  expect(composite.map(({ count }) => count)).toEqual(new Array(9).fill(19));
  expect(composite.map(({ value }) => value)).toEqual(
    [0, 5, 0, 0, 0, 0, 0, 0, 0].map((mm) => expect.closeTo(mm - 0.1, 1)),
  );
});

describe("six simulated years of days", () => {
  const length = 2191;
  const random = seededRandom(2);
  const weather = ar1Noise(random, length, 0.3, 5);
  const season = (day: number) => 12 * Math.cos((2 * Math.PI * day) / 365.25);
  const water = regular(
    "2010-01-01T00:30Z",
    HOUR_MS,
    24 * length,
    (hour) => 30 + season(hour / 24) + weather[Math.floor(hour / 24)],
  );
  const casesWhere = (isWet: (day: number) => boolean) =>
    rainCases(
      rainPeriods(
        water,
        gauge("day", length, (day) => (isWet(day) ? 3 : 0)),
      ),
      1,
    );

  it("show skill where rain follows moist days", () => {
    const cases = casesWhere((day) => weather[day - 1] > 4);
    const chances = rainChances(cases, "anomalyMm", 0.05);
    expect([chances[0].value, chances.at(-1)!.value]).toEqual([0, 1]);
    expect(rainSkill(cases, 0.05)[1].interval[0]).toBeGreaterThan(0.7);
  });

  it("show none where rain only follows the season, though its chance rises with PW", () => {
    const cases = casesWhere((day) => season(day) / 12 + random.normal() > 1);
    const chances = rainChances(cases, "pwMm", 0.05);
    expect(chances.at(-1)!.value).toBeGreaterThan(chances[0].interval[1] + 0.3);
    for (const { interval } of rainSkill(cases, 0.05)) expect(interval[0]).toBeLessThan(0);
  });

  it("show none where the link holds in one year only, which is never its own teacher", () => {
    const cases = casesWhere((day) => (day < 365 ? weather[day - 1] > 4 : weather[day - 1] < -4)).slice(0, 729);
    expect(rainSkill(cases, 0.05)[1].value).toBeLessThan(-0.2);
    expect(rainSkill(cases.slice(0, 360), 0.05)).toEqual([]);
  });
});

it("blocks give a mean of persistent values its true interval", () => {
  const values = ar1Noise(seededRandom(3), 12_000, 0.8, 1);
  const terms = values.map((numerator, row) => ({ block: Math.floor(row / 60), numerator, denominator: 1 }));
  const [lower, upper] = resampledRatio(terms, 0.05).interval;
  expectRelative([upper - lower], [2 * 1.96 * Math.sqrt(1.8 / 0.2 / 12_000)], 0.15);
});

it("p-values are adjusted for their number, and keep their order", () => {
  expect(adjustedForMany([0.04, NaN, 0.001, 0.03, 0.5])).toEqual([
    expect.closeTo(0.16 / 3, 12),
    NaN,
    0.004,
    expect.closeTo(0.16 / 3, 12),
    0.5,
  ]);
});
