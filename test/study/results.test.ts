import { describe, expect, it } from "vitest";
import { FLAG } from "../../lib/atmosphere/flags.js";
import { convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { norm, subtract } from "../../lib/geodesy/vector.js";
import { stationsOf } from "../../lib/study/results/links.js";
import { loadDayDetail, loadSolutions } from "../../lib/study/results/load-days.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import type { SolvedDay } from "../../lib/study/results/results.js";
import { processStudy } from "../../lib/study/solve/process-study.js";
import { MJD, rms } from "../support/simulated-day.js";
import {
  dayFiles,
  delayTable,
  fileOf,
  hourlyTable,
  opened,
  processed,
  put,
  STATIONS,
  studyOfDays,
} from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

const DAY_START_MS = Date.UTC(2011, 2, 15);
const PLACES =
  "overrides:\n  AAAA: {position: {latDeg: 10, lonDeg: 20, heightM: 100}}\n  BBBB: {position: {latDeg: 14, lonDeg: 26, heightM: 100}, LINK}\n";

async function stationIn(folder: string, station = "AAAA") {
  return loadStation((await processed(folder)).study, station);
}

function delayStudy(link = "name: B") {
  const folder = scratchFolder();
  for (const station of ["AAAA", "BBBB"]) put(folder, `${station}.csv`, delayTable(station, 2400, 72));
  put(folder, "study.yaml", PLACES.replace("LINK", link));
  return folder;
}

describe("a station's results", () => {
  it("hold our delays near the truth, a published series beside them, and the day's quality", async () => {
    const folder = studyOfDays([0]);
    put(folder, "published.csv", delayTable("AAAA", 2400, 48));
    put(
      folder,
      "study.yaml",
      "quality: {maxMultipathM: 0.001}\nexcluded: [{from: 2011-03-15T01:00, to: 2011-03-15T02:00, reason: Snow}]",
    );
    const { study } = await processed(folder);
    const { ingredients, published, days, changes } = await loadStation(study, "AAAA");
    const { timeMs, ztdMm, flags, referenceZtdMm } = ingredients!;
    expect(
      rms(
        Array.from(
          ztdMm.subarray(0, 280),
          (value, row) => value - STATIONS[0].ztdMm((timeMs[row] - DAY_START_MS) / 1000),
        ),
      ),
    ).toBeLessThan(5);
    expect([referenceZtdMm![12], published[0].ztdMm.length, ztdMm.at(-1)]).toEqual([2401, 48, 2423]);
    expect(flags.filter((mask) => mask & FLAG.excluded)).toHaveLength(13);
    expect(changes).toMatchObject([{ kind: "producer", from: "gnss-vapor", timeMs: Date.UTC(2011, 2, 16, 1) }]);
    expect(days).toMatchObject([{ mjd: MJD, quality: { epochs: 96, file: fileOf(0, "AAAA").name } }]);
    expect(JSON.stringify(days)).not.toContain(folder);
    const { residuals } = await loadDayDetail(study, "AAAA", MJD);
    expect(residuals!.phaseMm).toHaveLength((days[0].result as SolvedDay).report.observationsUsed);
  });

  it("record a change of products, frame and antenna height", async () => {
    const folder = studyOfDays([0, 1]);
    const [orbits, rinex] = [fileOf(1, "SP3"), fileOf(1, "AAAA")];
    const frame = orbits.text.slice(46, 51);
    put(folder, orbits.name, "");
    put(folder, orbits.name.replace("OPSFIN", "OPSRAP"), orbits.text.replace(frame, "IGS99"));
    put(folder, rinex.name, rinex.text.replace(/^.{14}(?=.*ANTENNA: DELTA)/m, "        7.0000"));
    expect((await stationIn(folder)).changes).toMatchObject([
      { timeMs: Date.UTC(2011, 2, 16), kind: "products", from: "SIM0OPSFIN", to: "SIM0OPSRAP" },
      { kind: "frame", from: frame.trim(), to: "IGS99" },
      { kind: "antenna", to: expect.stringMatching(/7.000 m$/) },
    ]);
  });

  it("flag the days of an uncalibrated antenna, which are refused unless the settings accept it", async () => {
    const folder = studyOfDays([0, 1], STATIONS.slice(0, 1));
    const { name, text } = dayFiles(0, STATIONS.slice(0, 1))[0];
    put(folder, name, text.replace(/^.{36}(?=.*ANT # )/m, "PATCH".padStart(25).padEnd(36)));
    expect((await stationIn(folder)).days[0].result).toMatchObject({
      reason: expect.stringMatching(/--uncalibrated-antenna/),
    });
    put(folder, "study.yaml", "estimator: {uncalibratedAntenna: true}");
    const ingredients = (await stationIn(folder)).ingredients!;
    const { flags } = convertToPw(ingredients);
    expect(flags.findLastIndex((mask) => mask & FLAG.antenna_uncalibrated)).toBe(287);
    expect(flags.subarray(0, 288).every((mask) => mask & FLAG.antenna_uncalibrated)).toBe(true);
    expect(Math.abs(ingredients.ztdMm[144] - STATIONS[0].ztdMm(43_200))).toBeLessThan(20);
  });

  it("use station.info in place of a wrong header, with a notice", async () => {
    const folder = studyOfDays([0]);
    const right = (await stationIn(folder)).days[0].result as SolvedDay;
    const { name, text } = fileOf(0, "AAAA");
    const [antenna, radome] = right.report.antenna.split(/\s+/);
    put(folder, name, text.replace(/^.{36}(?=.*ANT # )/m, "WRONG".padStart(25).padEnd(36)));
    expect((await stationIn(folder)).days[0].result).toMatchObject({
      status: "failed",
      reason: expect.stringMatching(/WRONG/),
    });
    put(
      folder,
      "station.info",
      `*SITE  Session Start      Session Stop       Antenna Type     Dome \n AAAA  2010   1  0  0  0  9999 999  0  0  0  ${antenna.padEnd(15)}  ${radome}\n`,
    );
    const mended = (await stationIn(folder)).days[0].result as SolvedDay;
    expect(mended.ztd).toEqual(right.ztd);
    expect(mended.report.notices).toContainEqual(
      expect.stringMatching(/station.info, the antenna is .* not the header's "WRONG/),
    );
  });

  it("follow a constraint, and come with a network's joint covariance", async () => {
    const folder = studyOfDays([0]);
    const heldM = subtract(STATIONS[0].positionM, [0.02, 0, 0]);
    put(
      folder,
      "study.yaml",
      `estimator: {mode: network}\noverrides: {AAAA: {constraint: {sigmaEnuM: [1e-5, 1e-5, 1e-5], positionM: [${heldM}]}}}`,
    );
    const [{ days, covariances }] = await loadSolutions((await processed(folder)).study);
    expect(norm(subtract((days[0] as SolvedDay).positionM, heldM))).toBeLessThan(0.001);
    expect(covariances).toMatchObject([{ stations: ["AAAA", "BBBB"], covarianceM2: { length: 36 } }]);
  });

  it("keep to the study's stations and dates", async () => {
    const folder = delayStudy();
    put(
      folder,
      "study.yaml",
      `${PLACES.replace(", LINK", "")}stations: [BBBB]\ndates: {from: 2011-03-16, to: 2011-03-16}`,
    );
    const { study } = await processed(folder);
    const { timeMs, ztdMm } = (await loadStation(study, "BBBB")).ingredients!;
    expect([stationsOf(study), timeMs[0], ztdMm.length]).toEqual([["BBBB"], Date.UTC(2011, 2, 16), 24]);
  });
});

describe("weather and rain that name no station", () => {
  const weatherAt = (latDeg: number, hpa: number) =>
    hourlyTable(
      "latitude,longitude,pressure_hpa,temperature_c",
      (hour) => `${latDeg},20,${hpa + hour / 10},${20 + hour / 5}`,
    );
  const RAIN = "date,rain_mm\n2011-03-15,4.5\n2011-03-16,0\n2011-03-17,1\n";

  it("go to a station from the nearest site within reach, and say so", async () => {
    const folder = delayStudy();
    put(folder, "beyond.csv", weatherAt(11, 980));
    put(folder, "far.csv", weatherAt(10.1, 990));
    put(folder, "near.csv", weatherAt(10.05, 1000));
    const { study, told, warnings } = await processed(folder);
    const [near, beyond] = [await loadStation(study, "AAAA"), await loadStation(study, "BBBB")];
    expect(convertToPw(near.ingredients!).pressureHpa[0]).toBe(1000);
    expect(convertToPw(beyond.ingredients!, { source: "measured" }).pwMm[0]).toBeNaN();
    expect(told).toEqual(["AAAA takes its weather from near.csv, far.csv."]);
    expect(warnings).toMatchObject([
      { file: expect.stringMatching(/beyond.csv$/), cause: expect.stringMatching(/No station uses/) },
    ]);
  });

  it("are not guessed between two stations, and follow a link", async () => {
    const [unlinked, linked] = [delayStudy(), delayStudy("rain: 'gauge*'")];
    for (const folder of [unlinked, linked]) put(folder, "gauge 1.csv", RAIN);
    expect([(await stationIn(unlinked, "BBBB")).rain, (await stationIn(linked, "AAAA")).rain]).toEqual([
      undefined,
      undefined,
    ]);
    expect((await stationIn(linked, "BBBB")).rain!.rainMm).toEqual(Float64Array.of(4.5, 0, 1));
  });

  it("go to the only station", async () => {
    const folder = scratchFolder();
    put(folder, "delays.csv", delayTable("AAAA", 2400));
    put(folder, "gauge.csv", RAIN);
    expect((await stationIn(folder)).rain!.rainMm[0]).toBe(4.5);
  });
});

describe("shards", () => {
  it.each([2, 3])("solve each station-day once when there are %i", async (count) => {
    const folder = studyOfDays([0, 1]);
    const solved: number[] = [];
    for (let index = 1; index <= count; index++) {
      const summary = await processStudy((await opened(folder)).study, { shard: { index, count } });
      solved.push(summary.solved + summary.cached);
    }
    expect(solved).toEqual(count === 2 ? [2, 2] : [2, 1, 1]);
    expect((await processed(folder)).redone).toEqual([]);
  });
});
