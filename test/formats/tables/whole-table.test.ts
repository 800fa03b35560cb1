// What a table says beside its numbers is applied, or draws a message.
import { sum } from "d3-array";
import { describe, expect, test } from "vitest";
import { isTable, readPwSeries, readTable } from "../../../lib/formats/tables/read-table.js";
import { startOfStream } from "../../../lib/formats/text/text-blocks.js";
import { isoTime } from "../../../lib/time/calendar.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";
import { csv, isoTimes, read, readPw, readWarning, rounded } from "./support.js";

const START_MS = Date.UTC(2011, 0, 20);
const steps = (count: number, minutes = 60) =>
  Array.from({ length: count }, (_, at) => isoTime(START_MS + (at + 1) * minutes * 60_000));
const causes = async (lines: string[]) => (await readWarning(lines)).warnings.map(({ cause }) => cause).join("\n");

describe("clocks", () => {
  test.each([
    ["date,time,AM/PM,ztd_mm", "2011-01-20,12:30,AM,1786", "2011-01-20,12:30,PM,1790"],
    ["date time ztd_mm", "2011-01-20 12:30 AM 1786", "2011-01-20 12:30 PM 1790"],
  ])("%s keeps its afternoon", async (...lines) => {
    expect(isoTimes((await read(lines)).delays[0])).toEqual(["2011-01-20T00:30:00Z", "2011-01-20T12:30:00Z"]);
  });

  test("hours that never pass 12 are refused", async () => {
    const rows = Array.from({ length: 24 }, (_, hour) => `2011-01-20 ${hour % 12 || 12}:00,${1780 + hour}`);
    await expect(read(["time,ztd_mm", ...rows])).rejects.toThrow("12-hour clock");
  });

  test.each([
    "Time (-05:00)",
    "Time (EST)",
    "time_ECT",
    "# All times are UTC-5\ntime",
    "Horario: GMT-5\ntime",
    "Time zone: EST\ntime",
    "Hora local = UTC-5\nHora local",
  ])("%j is five hours behind", async (heading) =>
    expect(isoTimes(await readPw([`${heading},pw_mm`, "2011-01-20 07:00,20"]))).toEqual(["2011-01-20T12:00:00Z"]),
  );

  test("a zone may have a column, and that of an export's date is not the data's", async () => {
    expect(isoTimes(await readPw(["time,tz,pw_mm", "2011-01-20 07:00,MST,20"]))).toEqual(["2011-01-20T14:00:00Z"]);
    expect(isoTimes(await readPw(["Export date 2012-05-01 10:15 MST", "time,pw_mm", "2011-01-20 07:00,20"]))).toEqual([
      "2011-01-20T07:00:00Z",
    ]);
  });

  test("a zone that is not certain is quoted, until the setting gives it", async () => {
    const lines = ["Time (CST),pw_mm", "2011-01-20 06:00,20"];
    await expect(readPw(lines)).rejects.toThrow(/"CST".*--time-zone/);
    expect(isoTimes(await readPw(lines, { timeZone: "-06:00" }))).toEqual(["2011-01-20T12:00:00Z"]);
    expect(await causes(["Time (ship),ztd_mm", "2011-01-20 06:00,1786"])).toContain('"ship" is not understood');
  });

  test("an INMET export that a spreadsheet has made month first goes by its dates", async () => {
    const lines = ["CODIGO (WMO):;A000", "Data;Hora UTC;PRESSAO (mB)", "1/2/2011;0000;940", "1/13/2011;0000;941"];
    expect(isoTimes((await read(lines)).weather[0])[0]).toBe("2011-01-02T00:00:00Z");
  });
});

describe("heights", () => {
  test.each([
    ["Elevation (ft)", 9242],
    ["Altitude (km)", 2.817],
    ["alt_m", 2817],
  ])("%s", async (heading, value) => {
    const row = "2011-01-20T00:00Z,730";
    for (const lines of [
      [`time,p_hpa,${heading}`, `${row},${value}`],
      [`${heading}: ${value}`, "time,p_hpa", row],
    ]) {
      expect((await read(lines)).weather[0].sensorHeight?.heightM).toBeCloseTo(2817, 0);
    }
  });

  test.each([
    ["time,p_hpa,height", "730,8900", "may be in feet"],
    ["time,p,height", "547,2817", "may be in mmHg"],
    ["time,ztd_mm,lat,lon,height", "2250,32,-111,2450", "may be in feet"],
  ])("%s with %s is checked against physics", async (headings, cells, cause) => {
    expect(await causes([headings, `2011-01-20T00:00Z,${cells}`])).toContain(cause);
  });
});

describe("what is not understood", () => {
  test.each([
    [["time,P (hPa above 100)", "2011-01-20T00:00Z,630"], '"above 100" is not understood'],
    [["Values multiplied by a factor", "time,rain_mm", "2011-01-20,3"], "may mean that values are scaled"],
    [["time,t_c,ch4", ...steps(3).map((time, at) => `${time},10,${[730, 731, 729][at]}`)], '"ch4" is not recognised'],
    [["time,p_hpa,QC", "2011-01-20T00:00Z,730,ok", "2011-01-20T01:00Z,790,bad"], "quality (ok, bad)"],
  ])("%j", async (lines, cause) => expect(await causes(lines)).toContain(cause));

  test("rows of one time are counted, with the column that tells them apart", async () => {
    const rows = steps(20).flatMap((time) => [`A,${time},1786`, `B,${time},2400`]);
    expect(await causes(["receptor,time,ztd_mm", ...rows])).toMatch(
      /^20 of 40 rows repeat a time.*differ under "receptor"/,
    );
    expect(await causes(["time,ztd_mm", "2011-01-20,1786", "2011-01-20,1786"])).toMatch(
      /^1 of 2 rows.*exports overlap/,
    );
  });

  test("an id names stations only where it does not number the rows", async () => {
    const stationsOf = async (rows: string[]) =>
      (await read(["id,time,ztd_mm", ...rows])).delays.map(({ station }) => station);
    expect(await stationsOf(steps(3).flatMap((time) => [`ALTO,${time},1786`, `BAJO,${time},2400`]))).toEqual([
      "ALTO",
      "BAJO",
    ]);
    expect(await stationsOf(steps(6).map((time, at) => `${at},${time},1786`))).toEqual([undefined]);
    expect((await read(["Station Number,date,rain_mm", "1.0,2011-01-20,3"])).rain[0].station).toBeUndefined();
  });
});

describe("rain", () => {
  const HOURLY = steps(72).map((_, at) => ({ 14: 2, 15: 5, 40: 1, 41: 4 })[at] ?? 0);
  const since = (first: (at: number) => number) =>
    HOURLY.map((_, at) => sum(HOURLY.slice(Math.max(0, first(at)), at + 1)));

  test.each([
    ["Precipitación acumulada (mm)", steps(72), HOURLY, 12, ""],
    ["Precipitación acumulada (mm)", steps(72), since(() => 0), 12, "running total"],
    ["rain_mm", steps(72), since(() => 0), 12, "running total"],
    ["Daily rain (mm)", steps(72), since((at) => at - (at % 24)), 12, "running total"],
    ["Rain last 24 h (mm)", steps(72), since((at) => at - 23), 12, ""],
    ["Precipitation (mm/h)", steps(12, 10), Array(12).fill(3), 6, ""],
    ["precipitation (kg m-2 s-1)", steps(2), [0.001, 0], 3.6, ""],
    ["Precipitation (mm/day)", ["2011-01", "2011-02"], [2, 2], 118, ""],
    ["rain_mm", steps(3), [1, 888, 2], 3, "more than was ever measured"],
  ])("%s (%#)", async (heading, times, values, totalMm, cause) => {
    const { rain, warnings } = await readWarning([
      `time,${heading}`,
      ...times.map((time, at) => `${time},${values[at]}`),
    ]);
    expect(sum(rain[0].rainMm)).toBeCloseTo(totalMm, 6);
    expect(warnings.map((warning) => warning.cause)).toEqual(cause ? [expect.stringContaining(cause)] : []);
  });
});

test("NSRDB's units and zone stand above its headings, and its PW is a reference", async () => {
  const { references, weather } = await read([
    "Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,Temperature Units,Pressure Units,Precipitable Water Units",
    "NSRDB,32.25,-110.9,-7,750,-7,c,mbar,cm",
    "Year,Month,Day,Hour,Minute,Temperature,Pressure,Precipitable Water",
    "2020,7,1,0,30,30.5,925,3.1",
  ]);
  expect(references).toMatchObject([{ instrument: "NSRDB", altitudeM: 750 }]);
  expect([isoTimes(references[0]), rounded(references[0].pwMm)]).toEqual([["2020-07-01T07:30:00Z"], [31]]);
  expect(weather).toMatchObject([{ model: "reanalysis", sensorHeight: { heightM: 750 } }]);
});

test("SIRGAS's rows have no headings, and their pressure is at sea level", async () => {
  const source = textSource(
    "Delays of 2012,,,,,,\n2012-05-01 01:00:00,101600.5,286.5,21.5,1.8321,0.004,2.0,\n2012-05-01 00:00:00,101500,287,20,1.82,0.005,1.0\n",
    "x/ALTO_12.csv",
  );
  expect(isTable(source)).toBe(true);
  const [delays] = (await readTable(source, collectWarnings().warn)).delays;
  expect(delays).toMatchObject({ station: "ALTO", producer: "SIRGAS" });
  expect(
    [
      delays.ztdMm,
      delays.ztdSigmaMm,
      delays.publishedPwMm,
      delays.weather?.seaLevelHpa,
      delays.weather?.pressureHpa,
    ].map(rounded),
  ).toEqual([
    [1820, 1832.1],
    [5, 4],
    [20, 21.5],
    [1015, 1016],
    [NaN, NaN],
  ]);
});

test("a table of stations with no times gives their places", async () => {
  const source = csv(
    "station,latitude,longitude,height_m",
    "ALTO,-1.65,-78.65,2817.2",
    "BAJO00ECU,-1,-79.5,90",
    "Total,-2.65,-158.15,2907.2",
  );
  const { sites } = await readTable(source, failOnWarning);
  expect(sites.map(({ station, position }) => [station, position.heightM])).toEqual([
    ["ALTO", 2817.2],
    ["BAJO", 90],
  ]);
});

test("a table that arrives in pieces loses no row, and its lines keep their numbers", async () => {
  const rows = steps(20_000).map((time, at) => `${time},${at === 19_000 ? "x1" : at % 50},"a\r\nb"`);
  const bytes = Buffer.from(["time,pw_mm,note", ...rows].join("\r\n"));
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 9973) yield bytes.subarray(at, at + 9973);
  }
  const { warnings, warn } = collectWarnings();
  const [{ pwMm }] = await readPwSeries(await startOfStream("stdin", pieces()), warn);
  expect([pwMm.length, sum(pwMm)]).toEqual([20_000, 400 * 1225]);
  expect(warnings).toMatchObject([{ line: 38_002 }]);
});
