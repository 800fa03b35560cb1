import { expect, test } from "vitest";
import { SecondOrderIonosphere } from "../../lib/estimate/model/second-order-ionosphere.js";
import type { IonosphereMaps } from "../../lib/formats/products/ionex.js";
import { geodeticFromCartesian, localAxes, toLocal } from "../../lib/geodesy/ellipsoid.js";
import { subtract, unit } from "../../lib/geodesy/vector.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import { MJD, reasonOf, simulate, solve, solved, stationAt } from "../support/simulated-day.js";

const [fromGpsSecond, toGpsSecond] = [gpsSecondFromMjd(MJD), gpsSecondFromMjd(MJD + 1)];
const everywhere100Tecu = new Float32Array(3 * 5).fill(100);
const maps: IonosphereMaps = {
  file: "even.inx",
  fromGpsSecond,
  toGpsSecond,
  shellHeightM: 450_000,
  baseRadiusM: 6_371_000,
  lat: { firstDeg: 90, stepDeg: -90, count: 3 },
  lon: { firstDeg: -180, stepDeg: 90, count: 5 },
  gpsSecond: Float64Array.of(fromGpsSecond, toGpsSecond),
  tecu: [everywhere100Tecu, everywhere100Tecu],
};

function zenithDelayMm(latDeg: number, lonDeg: number) {
  const { positionM } = stationAt("SIMA", latDeg, lonDeg);
  return (
    1000 * new SecondOrderIonosphere([maps], MJD, positionM).phaseDelayM(unit(positionM), 0, [1575.42e6, 1227.6e6])
  );
}

test("100 TECU in 48,000 nT lengthen the phase by 10 mm where the field points down, and shorten it where it points up", () => {
  expect(zenithDelayMm(75, 90)).toBeCloseTo(10, 0);
  expect(zenithDelayMm(-65, 135)).toBeLessThan(-10);
});

const truth = stationAt("SIMA", 5, -75);
const { files, days } = simulate([truth], { intervalS: 900 });

test("the correction moves a tropical station south, and is named in the report", () => {
  const plain = solved(solve(days[0], files));
  const corrected = solved(solve(days[0], { ...files, ionosphere: [maps] }, { secondOrderIonosphere: true }));
  const [eastM, northM] = toLocal(
    localAxes(geodeticFromCartesian(truth.positionM)),
    subtract(corrected.positionM, plain.positionM),
  );
  // The field points north here, so it lengthens the paths from the south, and the station seems too far north.
  expect(northM).toBeLessThan(-0.004);
  expect(Math.abs(eastM)).toBeLessThan(-northM / 2);
  expect(corrected.report.atmosphere).toMatch(/second-order ionosphere from even.inx/);
});

test("without a map of the day, the day is refused", () => {
  expect(reasonOf(solve(days[0], files, { secondOrderIonosphere: true }))).toMatch(/needs an IONEX file/);
});
