import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { MET_SOURCES } from "../../lib/atmosphere/weather-model.js";
import { describeProblem } from "../../lib/formats/problem.js";
import { openStudy } from "../../lib/study/open-study.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import { GRAVITY, heightAt, hpaAt, kelvinAt, madeEra5, type Node } from "../support/made-era5.js";
import { scratchFolder } from "../support/sources.js";

// EGM96 puts sea level 26.6 m above the ellipsoid here, and gravity makes 2,790 m into 2,781.5 geopotential metres.
const ANTENNA_M = 2781.5;
const DELAYS = `station,time,ztd_mm,latitude,longitude,height\n${[0, 1, 2].map((hour) => `RIOP,2011-01-02T0${hour}:00:00Z,${1800 + hour},-1.65,-78.65,2817`).join("\n")}\n`;

const groundM = ({ latitude, longitude }: Node) => 3000 + 1600 * (latitude + 1.5) + 800 * (longitude + 78.75);
const OROGRAPHY = { z: (node: Node) => GRAVITY * groundM(node) };
const SURFACE = { sp: (node: Node) => 100 * hpaAt(groundM(node)), t2m: (node: Node) => kelvinAt(groundM(node)) };
const LEVELS = { z: ({ level }: Node) => GRAVITY * heightAt(level), t: ({ level }: Node) => kelvinAt(heightAt(level)) };
const TIME_SERIES = `valid_time,t2m,sp,latitude,longitude\n${[0, 1, 2].map((hour) => `2011-01-02 0${hour}:00:00,${kelvinAt(2600)},${100 * hpaAt(2600)},-1.75,-78.75`).join("\n")}\n`;

async function riopWith(files: Record<string, string | Uint8Array>, folder = scratchFolder()) {
  for (const [name, content] of Object.entries({ "ztd.csv": DELAYS, ...files }))
    writeFileSync(join(folder, name), content);
  const warnings: string[] = [];
  const study = await openStudy(folder, {
    tell: () => undefined,
    warn: (problem) => warnings.push(describeProblem(problem)),
  });
  const results = await loadStation(study, "RIOP");
  const pw = convertToPw(results.ingredients!);
  return { ...results, pw, source: MET_SOURCES[pw.metSource[1]], warnings: warnings.join("\n") };
}

test.for<[string, Record<string, string | Uint8Array>]>([
  ["single levels with their orography", { "era5.nc": madeEra5({ ...SURFACE, ...OROGRAPHY }) }],
  [
    "longitudes from 0 to 360",
    {
      "era5.nc": madeEra5(
        { sp: () => 100 * hpaAt(2500), t2m: () => kelvinAt(2500), z: () => GRAVITY * 2500 },
        { longitudes: [281.25, 281.5] },
      ),
    },
  ],
  [
    "a file for each variable",
    {
      "sp.nc.gz": gzipSync(madeEra5({ sp: SURFACE.sp })),
      "t.nc": madeEra5({ t2m: SURFACE.t2m }),
      "z.nc": madeEra5(OROGRAPHY, { hours: [-9000] }),
    },
  ],
  [
    "a time series with another year's orography",
    { "era5.csv": TIME_SERIES, "z.nc": madeEra5(OROGRAPHY, { hours: [90_000] }) },
  ],
  [
    "a time series with a given height",
    { "era5.csv": TIME_SERIES, "study.yaml": "tables: [{files: era5.csv, heightM: 2608}]" },
  ],
  ["xarray's table of an older file", { "era5.csv": TIME_SERIES.replace("valid_", ""), "z.nc": madeEra5(OROGRAPHY) }],
  [
    "a time series that a spreadsheet saved",
    { "era5.csv": TIME_SERIES.replaceAll(",", ";").replaceAll(".", ","), "z.nc": madeEra5(OROGRAPHY) },
  ],
  [
    "ERA5-Land with a node at sea",
    {
      "land.nc": madeEra5({ ...SURFACE, sp: (node) => (groundM(node) > 3100 ? NaN : SURFACE.sp(node)), ...OROGRAPHY }),
    },
  ],
  ["a few pressure levels", { "era5.nc": madeEra5(LEVELS, { levels: [500, 700, 850, 1000] }) }],
])("the antenna's pressure and temperature come from %s", async ([, files]) => {
  const { pw, source, warnings } = await riopWith(files);
  expect([source, warnings]).toEqual(["era5", ""]);
  expect(pw.pressureHpa[1]).toBeCloseTo(hpaAt(ANTENNA_M), 0.7);
  expect(pw.temperatureK[1]).toBeCloseTo(kelvinAt(ANTENNA_M), 1);
});

test("a surface pressure that is blank all around says so", async () => {
  const { source, warnings } = await riopWith({ "land.nc": madeEra5({ sp: () => NaN, ...OROGRAPHY }) });
  expect([source, warnings]).toEqual(["gpt", expect.stringContaining("blank around RIOP")]);
});

test("daily statistics are not taken for midnight's weather", async () => {
  const daily = madeEra5({ ...SURFACE, ...OROGRAPHY }, { hours: [0, 24], ofTime: { time_shift: "0 days 00:00:00" } });
  expect((await riopWith({ "daily.nc": daily })).warnings).toMatch(/daily statistics/);
});

test("pressure levels give Tm and the PW above the antenna, and say where they end", async () => {
  const files = { "era5.nc": madeEra5({ ...LEVELS, q: () => 0.005 }, { levels: [600, 700, 800] }) };
  const folder = scratchFolder();
  const { references, ingredients } = await riopWith(files, folder);
  expect(references).toMatchObject([{ instrument: "ERA5", topHpa: 600 }]);
  expect(references[0].pwMm[0]).toBeCloseTo((0.005 * 100 * (hpaAt(ANTENNA_M) - 600)) / GRAVITY, 1);
  // Half of the water lies above 600 hPa, in air of about 259 K, and half below it at 277 K.
  expect(ingredients?.modelMeanTemperatureK?.[0]).toBeCloseTo(267, -0.3);
  expect((await riopWith(files, folder)).references).toEqual(references);
});

test("a column of water begins at the model's ground", async () => {
  const { references } = await riopWith({
    "era5.nc": madeEra5({ tcw: ({ longitude }) => 100 + longitude, ...OROGRAPHY }),
  });
  expect(references).toMatchObject([
    {
      includesCloudWater: true,
      pwMm: { 0: expect.closeTo(21.35, 1) },
      aboveAntennaM: expect.closeTo(2840 - ANTENNA_M, -0.7),
    },
  ]);
});

test.for<[string, Record<string, string | Uint8Array>, RegExp]>([
  ["no orography", { "era5.csv": TIME_SERIES }, /era5.csv.*orography.*geopotential.*--sensor-height/],
  [
    "another place's orography",
    { "era5.csv": TIME_SERIES, "z.nc": madeEra5(OROGRAPHY, { latitudes: [-1.5], longitudes: [-78.5] }) },
    /orography at RIOP/,
  ],
  [
    "a pressure level for orography",
    { "era5.csv": TIME_SERIES, "z.nc": madeEra5({ z: ({ hour }) => 26_000 + 50 * hour }) },
    /orography at RIOP/,
  ],
  [
    "levels without geopotential",
    { "era5.nc": madeEra5({ t: LEVELS.t }, { levels: [700, 850] }) },
    /Download.*geopotential/,
  ],
  ["levels below the antenna", { "era5.nc": madeEra5(LEVELS, { levels: [850, 1000] }) }, /do not reach RIOP/],
  ["monthly means", { "era5.nc": madeEra5({ ...SURFACE, ...OROGRAPHY }, { hours: [-24, 720] }) }, /monthly means/],
  ["a cut-off file", { "era5.nc": madeEra5({ ...SURFACE, ...OROGRAPHY }).subarray(0, -40) }, /era5.nc.*cut short/],
  ["GRIB", { "era5.grib": Buffer.from("GRIB\0\0\x20\x01 and so on") }, /GRIB.*NetCDF/],
])("%s gives a message, and the climate is used", async ([, files, message]) => {
  const { source, warnings } = await riopWith(files);
  expect(source).toBe("gpt");
  expect(warnings).toMatch(message);
});

test("sea-level pressure is carried up to the Andes with a warning, and a large uncertainty", async () => {
  const { pw, warnings } = await riopWith({
    "era5.nc": madeEra5({ msl: () => 101_200, t2m: () => kelvinAt(ANTENNA_M) }),
  });
  expect(pw.pressureHpa[1]).toBeCloseTo(hpaAt(ANTENNA_M), -0.3);
  expect(pw.pwSigmaMm[1]).toBeGreaterThan(1.8);
  expect(warnings).toMatch(/sea-level pressure, carried up 279\d m/);
});

test("VMF grids in a study are used unless another model is named", async () => {
  const places = Array.from({ length: 36 * 72 }, (_, point) => [
    87.5 - 5 * Math.floor(point / 72),
    2.5 + 5 * (point % 72),
  ]);
  const points = places.map(
    ([lat, lon]) => `${lat} ${lon} 0.00125 0.00055 ${Math.hypot(lat, lon - 280) < 5 ? 1.66 : 2.3} 0.1`,
  );
  const grid = `! Version: 1.0\n! Data_types: VMF3 (lat lon ah aw zhd zwd)\n! Epoch: 2011 01 02 00 00 0.0\n${points.join("\n")}\n`;
  const files = { "VMF3_20110102.H00": grid, orography_ell_5x5: "2817.00\n".repeat(places.length) };
  const folder = scratchFolder();
  for (const { source, pw, warnings } of [await riopWith(files, folder), await riopWith(files, folder)])
    expect([source, pw.zhdMm[1], warnings]).toEqual(["vmf3", expect.closeTo(1660, 1), ""]);
  expect((await riopWith({ ...files, "study.yaml": "weather: {model: gpt}" })).source).toBe("gpt");
});
