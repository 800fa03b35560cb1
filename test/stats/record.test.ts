import { expect, test } from "vitest";
import { aggregator } from "../../lib/stats/aggregate.js";
import { rainCorrelations } from "../../lib/stats/rain.js";
import { recordSummary, repeatsSeason } from "../../lib/stats/record.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../lib/time/calendar.js";

test("a record's mean weighs each day by the time that it covers", () => {
  const timeMs = Float64Array.from({ length: 48 }, (_, hour) => hour * MS_PER_HOUR);
  const values = timeMs.map((_, hour) => (hour < 24 ? 10 : hour < 36 ? 40 : NaN));
  const [span, dates] = [
    { firstMs: 0, lastMs: timeMs[47] },
    { fromMs: 0, toMs: 9 * MS_PER_DAY },
  ];
  expect(recordSummary(aggregator({ timeMs, values }), span, dates)).toEqual({ mean: 20, coverage: 0.75, count: 36 });
});

const months = (count: number) => Array.from({ length: count }, (_, month) => Date.UTC(2011, month));

test("a season repeats only where both years have a value", () => {
  const rows = months(13).map((timeMs) => ({ timeMs, value: 1 }));
  expect(repeatsSeason(rows, "month")).toBe(true);
  expect(repeatsSeason(rows.with(0, { ...rows[0], value: NaN }), "month")).toBe(false);
});

test("rain and PW that share a season correlate, though their anomalies are opposed", () => {
  const pairs = months(24).map((timeMs, month) => {
    const [season, anomaly] = [10 * (month % 12), month < 12 ? 1 : -1];
    return { timeMs, value: season + anomaly, rainMm: season - anomaly };
  });
  const { raw, withoutSeason } = rainCorrelations(pairs, "month");
  expect(raw).toBeGreaterThan(0.99);
  expect(withoutSeason).toBeCloseTo(-1, 9);
  expect(rainCorrelations(pairs.slice(0, 12), "month").withoutSeason).toBeUndefined();
});
