import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { RainSeries } from "../../lib/atmosphere/series.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { isGhcnDaily, readGhcnDaily } from "../../lib/formats/rain/ghcn-daily.js";
import type { Source } from "../../lib/formats/source.js";
import { isTable, readTable } from "../../lib/formats/tables/read-table.js";
import { isRinexMet, readRinexMet } from "../../lib/formats/weather/rinex-met.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import { isoTime } from "../../lib/time/calendar.js";
import { referencePath } from "../support/reference-data.js";
import { collectWarnings, failOnWarning } from "../support/sources.js";

const open = (...parts: string[]) => readSources(referencePath(...parts))[0];
const headOf = ({ bytes }: Source) => Buffer.from(bytes).toString("latin1", 0, 4096);

function expectTotal(values: Float64Array, count: number, sum: number) {
  const present = values.filter(Number.isFinite);
  expect(present).toHaveLength(count);
  expect(present.reduce((total, value) => total + value, 0)).toBeCloseTo(sum, 3);
}

describe("RINEX met", () => {
  // The file, its count of epochs, and its last record: time, hPa, °C, %.
  const FILES: [string, number, string, number, number, number][] = [
    ["405_077A.02M", 96, "2002-03-18T23:45:00Z", 1008.0, 21.6, 83.5],
    ["BAUT00DEU_R_20223131300_01H_10S_MM.rnx", 360, "2022-11-09T13:59:51Z", 993.7, 12.2, 61.9],
    ["ContLines10.04m", 96, "2004-04-19T23:45:00Z", 990.9, 25.3, 56.3],
    ["DIEP00DEU_R_20202941900_01H_10S_MM.rnx", 360, "2020-10-20T19:59:52Z", 1004.3, 12.3, 89.2],
    ["POTS00DEU_R_20232540000_01D_05M_MM.rnx.gz", 288, "2023-09-11T23:55:00Z", 1001.7, 21.2, 51.1],
    ["abvi0010.15m", 74, "2015-01-01T23:59:00Z", 1019.8, 25.8, 72.8],
    ["arl2800.06m", 288, "2006-01-01T23:55:20Z", 991.2, -7.3, 91.8],
    ["arlm2000.15m", 96, "2015-07-19T23:45:00Z", 985.5, 40.9, 31.0],
    ["bahr1620.04m", 96, "2004-06-10T23:45:00Z", 998.3, 30.8, 49.8],
    ["cari0010.07m", 3, "1996-04-01T00:00:45Z", 987.1, 11.6, 89.0],
    ["clar0020.00m", 57, "2000-01-03T00:00:03Z", 972.5, 14.2, 33.2],
    ["gode0030.96m", 46, "1996-01-03T23:53:06Z", 998.9, -0.1, 88.7],
    ["midgard_example.met", 144, "2018-02-01T23:50:00Z", 990.7, 0.9, 75.8],
    ["rinex4_spec_example.rnx", 5, "2021-01-07T00:02:00Z", 993.3, 23.1, 90.0],
    ["sio33270.07m", 285, "2007-11-23T23:55:00Z", 1004.5, 16.9, 64.0],
    ["test_input_rinex_met_V302.04m", 96, "2004-04-19T23:45:00Z", 990.9, 25.3, NaN],
    ["zimm0010.21m", 48, "2021-01-01T23:55:02Z", 903.3, -5.2, 70.0],
    ["zimm0040.21m", 49, "2021-01-04T23:55:01Z", 903.0, -7.4, 70.0],
    ["zimm0970.17m", 48, "2017-04-07T23:55:02Z", 918.7, 8.2, 82.0],
  ];
  const read = (name: string) => readRinexMet(open("formats/rinex-met", name), failOnWarning);

  test("every file is listed", () => {
    expect(FILES.map(([name]) => name).sort()).toEqual(readdirSync(referencePath("formats/rinex-met")).sort());
  });

  test.each(FILES)("%s", (name, count, time, hPa, celsius, percent) => {
    expect(isRinexMet(headOf(open("formats/rinex-met", name)))).toBe(true);
    const { timeMs, pressureHpa, temperatureK, humidityPercent } = read(name);
    const last = count - 1;
    expect([timeMs.length, isoTime(timeMs[last]), pressureHpa[last], humidityPercent[last]]).toEqual([
      count,
      time,
      hPa,
      percent,
    ]);
    expect(temperatureK[last]).toBeCloseTo(celsius + 273.15, 9);
  });

  test("sensor heights are real or absent", () => {
    const heightOf = (name: string) => read(name).sensorHeight?.heightM;
    expect(["zimm0970.17m", "abvi0010.15m", "sio33270.07m"].map(heightOf)).toEqual([956.345, undefined, undefined]);
    // This file has coordinates and a height of 0; another of the same site gives the height.
    expect(heightOf("bahr1620.04m")).toBeCloseTo(heightOf("405_077A.02M")!, 1);
  });
});

describe("rain", () => {
  const summary = ({ period, timeMs }: RainSeries) => [period, isoTime(timeMs[0])];

  test.each([
    ["CA006105978.dly", 7675, 18_583.7],
    ["USC00411885.dly", 30, 0],
  ])("GHCN-Daily %s", (name, days, totalMm) => {
    const source = open("formats/precipitation", name);
    expect(isGhcnDaily(headOf(source))).toBe(true);
    expectTotal(readGhcnDaily(source, failOnWarning).rainMm, days, totalMm);
  });

  test.each([
    ["bdmep_old_daily_palmas.txt", "day", "1993-11-24", -10.19, 8618, 41_778.5],
    ["dados_A806_M_2003-01-21_2023-09-01.csv", "month", "2003-04-01", -27.6025, 216, 32_298.6],
  ])("BDMEP %s", async (name, period, first, latDeg, count, totalMm) => {
    const source = open("formats/precipitation", name);
    expect(isTable(source)).toBe(true);
    const { rain, weather } = await readTable(source, failOnWarning);
    expect([weather, summary(rain[0])]).toEqual([[], [period, `${first}T00:00:00Z`]]);
    expect(rain[0].location?.latRad).toBeCloseTo(latDeg * RAD_PER_DEG, 9);
    expectTotal(rain[0].rainMm, count, totalMm);
  });

  test("INMET's hourly export gives rain and weather", async () => {
    const folder = "series/rain-inmet-cachoeira-paulista";
    const { rain, weather } = await readTable(open(folder, readdirSync(referencePath(folder))[0]), failOnWarning);
    expect(summary(rain[0])).toEqual(["hour", "2025-12-31T23:00:00Z"]);
    expectTotal(rain[0].rainMm, 3593, 776.6);
    expectTotal(weather[0].pressureHpa, 3596, 3_411_482.7);
    expectTotal(weather[0].temperatureK, 3604, 80_981.2 + 3604 * 273.15);
    expect([weather[0].humidityPercent[0], weather[0].sensorHeight]).toEqual([
      65,
      { heightM: 586, above: "sea-level" },
    ]);
  });

  test("Tucson's table of thirty columns gives daily rain, with its unit assumed aloud", async () => {
    const { warnings, warn } = collectWarnings();
    const { rain, weather } = await readTable(open("series/rain-tucson/df_historic_Tucson.csv"), warn);
    expect([weather, summary(rain[0])]).toEqual([[], ["day", "1987-01-01T00:00:00Z"]]);
    expectTotal(rain[0].rainMm, 12_784, 9597.98);
    expect(warnings).toMatchObject([
      { cause: expect.stringContaining("taken to be in mm") },
      { cause: expect.stringContaining("2 of 12792 rows repeat a time") },
    ]);
  });
});
