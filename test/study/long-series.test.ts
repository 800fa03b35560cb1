// A long series is kept out of memory, and then loaded once. Neither may change a value.
import { range } from "d3";
import { expect, it } from "vitest";
import { buildIngredients } from "../../lib/atmosphere/assemble/build-ingredients.js";
import type { DelaySeries } from "../../lib/atmosphere/series.js";
import { DelayRows } from "../../lib/formats/delays/delay-rows.js";
import { SpillingStore } from "../../lib/study/cache/spilling-store.js";
import type { SeriesPart } from "../../lib/study/inventory/inventory.js";
import { loadEndToEnd } from "../../lib/study/results/load-end-to-end.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../lib/time/calendar.js";

/** Six-hourly, with a gap in the pressure. */
function dayOfDelays(day: number, epochs: number, producer = "one") {
  const rows = new DelayRows();
  for (const step of range(epochs)) {
    const row = { ztdMm: 2400 + day / 10 + step, northMm: step, pressureHpa: day === 7 ? NaN : 1005 + step / 10 };
    rows
      .of("AAAA")
      .add(Date.UTC(2020, 0, 1) + day * MS_PER_DAY + 6 * step * MS_PER_HOUR, { ...row, temperatureK: 295 });
  }
  return rows.toSeries({ file: `day ${day}`, producer })[0];
}

function loadSpilt(files: DelaySeries[]) {
  const store = new SpillingStore(2000);
  store.write("series/all", files);
  const parts = files.map(({ timeMs }, section) => ({
    record: "series/all",
    section,
    owner: "AAAA",
    fromMs: timeMs[0],
  }));
  return loadEndToEnd({ store, settings: {}, folder: "." }, parts as SeriesPart<"delays">[]);
}

const barometer = {
  file: "barometer",
  timeMs: Float64Array.of(Date.UTC(2020, 0, 8)),
  pressureHpa: Float64Array.of(1004),
  temperatureK: Float64Array.of(295),
  humidityPercent: Float64Array.of(50),
};
const position = { latRad: 0.2, lonRad: 0.3, heightM: 50 };
const ingredientsOf = (delays: DelaySeries[]) =>
  buildIngredients({ station: "AAAA", delays, weather: [barometer], position });

it.each([
  ["that follow one another", (day: number) => dayOfDelays(day, 4)],
  ["that share their midnights", (day: number) => dayOfDelays(day, 5)],
  ["of two producers", (day: number) => dayOfDelays(day, 4, day % 3 ? "one" : "other")],
])("many files %s, given out of order, load and join as they would one by one", async (_, fileOf) => {
  const files = range(120).map((index) => fileOf((7 * index) % 120));
  const loaded = await loadSpilt(files);
  expect(ingredientsOf(loaded)).toEqual(ingredientsOf(files));
  expect(loaded).toEqual(files);
});

it("joins files that follow one another without a copy", async () => {
  const loaded = await loadSpilt(range(120).map((day) => dayOfDelays(119 - day, 4)));
  expect(ingredientsOf(loaded).ztdMm.buffer).toBe(loaded[0].ztdMm.buffer);
});

it("holds what is small, and gives back a copy of what it has put on disk", () => {
  const [store, small, large] = [new SpillingStore(1000), new Float64Array(10), new Float64Array(1000).fill(2)];
  store.write("series/both", [small, large]);
  expect(store.read("series/both", 0)).toBe(small);
  expect(store.read("series/both", 1)).not.toBe(large);
  expect(store.read("series/both", 1)).toEqual(large);
});
