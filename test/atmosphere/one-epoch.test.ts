import { expect, test } from "vitest";
import { convertEpoch } from "../../lib/atmosphere/one-epoch.js";
import { slantDelays } from "../../lib/atmosphere/slant-delays.js";

const site = { latRad: Math.PI / 4, lonRad: 0, heightM: 0 };
const epoch = { ztdMm: 2400, pressureHpa: 1000, temperatureK: 290, humidityPercent: 50, riseM: 0, site };

test("an epoch is converted as by hand", () => {
  const { zhdMm, zwdMm, meanTemperatureK, factor, pwMm } = convertEpoch(epoch, "bevis");
  expect(zhdMm).toBeCloseTo(2276.8, 6);
  expect(zwdMm).toBeCloseTo(123.2, 6);
  expect(meanTemperatureK).toBeCloseTo(279, 6);
  expect(factor).toBeCloseTo(1e8 / (1000 * 461.5 * (373900 / 279 + 22.1)), 5);
  expect(pwMm).toBeCloseTo(factor * 123.2, 6);
});

test("an antenna above its sensor has thinner and colder air", () => {
  const { pressureHpa, temperatureK } = convertEpoch({ ...epoch, riseM: 100 }, "bevis");
  expect(pressureHpa).toBeCloseTo(988.25, 1);
  expect(temperatureK).toBeCloseTo(289.35, 6);
});

test("every mapping function gives the zenith delay overhead, and a flat Earth the longest path low down", () => {
  const slantsAt = slantDelays({ zhdMm: 2300, zwdMm: 100 }, { site, dayOfYear: 100, departurePercent: 1 });
  for (const { delayMm } of slantsAt(90)) expect(delayMm).toBeCloseTo(2400, 6);
  const [gmf, , vmf1, flat] = slantsAt(30);
  expect(flat.delayMm).toBeCloseTo(4800, 6);
  expect(flat.lessGmfMm).toBeCloseTo(4800 - gmf.delayMm, 6);
  expect(flat.lessGmfMm).toBeGreaterThan(10);
  // A larger a is a thicker atmosphere, which the Earth's curve shortens more.
  expect(vmf1.lessGmfMm).toBeLessThan(0);
});
