import { expect, test } from "vitest";
import { OWN_PRODUCER } from "../../lib/atmosphere/assemble/merge-delays.js";
import type { PwSeries } from "../../lib/atmosphere/precipitable-water.js";
import { pressureFromAltimeterHpa, pressureFromSeaLevelHpa } from "../../lib/atmosphere/reduce-pressure.js";
import { weatherChanges } from "../../lib/atmosphere/weather-changes.js";
import { MET_SOURCES } from "../../lib/atmosphere/weather-model.js";
import { around, delaysAt, hourMs, hours, siteAt, stationPw, weatherAt } from "../support/series.js";

const sourcesOf = ({ metSource }: PwSeries) => Array.from(metSource, (place) => MET_SOURCES[place]);
const filled = (at: number[], value: number) => Float64Array.from(at, () => value);
const AT_ANTENNA = { sensorHeight: { heightM: 0, above: "ellipsoid" } } as const;

test("an altimeter setting is undone by the standard atmosphere, and sea-level pressure by the day's air", () => {
  // ICAO's table has 746.83 hPa and 271.9 K at 2,500 m.
  expect(pressureFromAltimeterHpa(1013.25, 2500)).toBeCloseTo(746.83, 1);
  expect(pressureFromSeaLevelHpa(1013.25, 271.9, 2500)).toBeCloseTo(746.83, 1);
  expect(pressureFromSeaLevelHpa(1013.25, 286.9, 2500)).toBeCloseTo(758.5, 0);
});

test("each epoch takes the best source that it has, and its uncertainty follows", () => {
  const at = [0, 12, 24, 36, 48];
  const { pw } = stationPw({
    delays: [delaysAt(at, 2400, { zhdMm: Float64Array.of(2300, 2300, 2300, 2300, NaN) })],
    weather: [
      weatherAt([0, 1, 12, 13, 24, 25], NaN, 280, {
        site: "LIPX",
        location: siteAt(45.4, 10, 0),
        altimeterHpa: filled(hours(1, 6), 1011),
      }),
      weatherAt([0, 1, 12, 13], 1012, 280, { model: "era5", ...AT_ANTENNA }),
      weatherAt([0, 1], 1013, 280, { station: "TEST" }),
    ],
    undulationM: 0,
  });
  expect(sourcesOf(pw)).toEqual(["measured", "era5", "altimeter", "file", "gpt"]);
  expect([...pw.pressureHpa.slice(0, 3)]).toEqual([1013, 1012, expect.closeTo(1011, 6)]);
  expect([...pw.pwSigmaMm]).toEqual([...pw.pwSigmaMm].sort((a, b) => a - b));
});

test("a solved day takes the hydrostatic delay that another producer published for it", () => {
  const published = delaysAt(hours(0, 4, 2), 2410, { zhdMm: Float64Array.of(2300, 2302, 2304) });
  const { ingredients, pw } = stationPw({
    delays: [delaysAt([0, 1, 4, 9], 2400, { producer: OWN_PRODUCER }), published],
  });
  const solved = [...pw.timeMs.keys()].filter((row) => ingredients.producer[row] === 0);
  expect(solved.map((row) => sourcesOf(pw)[row])).toEqual(["file", "file", "file", "gpt"]);
  expect(solved.slice(0, 3).map((row) => pw.zhdMm[row])).toEqual([2300, 2301, 2304]);
});

test("an offset is reported with its drift, and removed, so that a change of source makes no step", () => {
  const [all, early] = [hours(0, 2400, 3), hours(0, 1800, 3)];
  const drifting = (hour: number) => around(1010)(hour) + (0.5 * hour) / 8766;
  const { ingredients, pw } = stationPw({
    delays: [delaysAt(all, 2400)],
    weather: [
      weatherAt(early, drifting, around(280), { station: "TEST" }),
      weatherAt(all, around(1012), around(280), { model: "era5", ...AT_ANTENNA }),
    ],
  });
  expect(ingredients.weatherOrigins?.[1].offset).toMatchObject({
    against: "measured",
    meanHpa: expect.closeTo(1.95, 2),
    driftHpaPerYear: expect.closeTo(-0.5, 2),
    isRemoved: true,
  });
  expect(pw.pressureHpa.at(-1)).toBeCloseTo(1010.05, 2);
  expect(weatherChanges(pw)).toEqual([{ timeMs: hourMs(1800), from: "measured", to: "era5" }]);
});
