// Reanalyses, weather stations' archives and other instruments, against values read with other programs.
import { readFileSync } from "node:fs";
import { mean } from "d3-array";
import { expect, test } from "vitest";
import { acceptedPwMm, convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { pressureFromAltimeterHpa, STANDARD_GRAVITY_M_PER_S2 } from "../../lib/atmosphere/reduce-pressure.js";
import type { WeatherSeries } from "../../lib/atmosphere/series.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { accessToBytes } from "../../lib/formats/netcdf/dataset.js";
import { nodesAround, readNodes } from "../../lib/formats/reanalysis/cells.js";
import { extentOf } from "../../lib/formats/reanalysis/extent.js";
import type { FieldName } from "../../lib/formats/reanalysis/fields.js";
import { openReanalysis } from "../../lib/formats/reanalysis/open-reanalysis.js";
import { readAeronet } from "../../lib/formats/weather/aeronet.js";
import { readIsd } from "../../lib/formats/weather/isd.js";
import { readMetarTable } from "../../lib/formats/weather/metar.js";
import { readOpenMeteo } from "../../lib/formats/weather/open-meteo.js";
import { referenceComparisons } from "../../lib/site/tables/references.js";
import { comparePairs, poolComparisons } from "../../lib/stats/compare.js";
import { openPaths } from "../../lib/study/open-study.js";
import { stationsOf } from "../../lib/study/results/links.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import { referencePath } from "../support/reference-data.js";
import { referenceSource } from "../support/reference-source.js";
import { siteAt } from "../support/series.js";
import { failOnWarning } from "../support/sources.js";

type Point = Record<string, number> & { time: string; station?: string };
interface Expected {
  points: Point[];
  first_middle_last: Point[];
  zip_members?: Record<string, Expected>;
  means: Record<string, number>;
}

const expectedIn = (...folder: string[]) => JSON.parse(readFileSync(referencePath(...folder, "expected.json"), "utf8"));
const filesIn = (folder: string) =>
  Object.entries<Expected>(expectedIn("formats", folder).files).map(([name, expected]) => ({ folder, name, expected }));
const quiet = () => undefined;

/** The field of each variable, and what our unit is worth in the file's. */
const FIELDS: Record<string, [FieldName, number]> = {
  sp: ["surfaceHpa", 100],
  t2m: ["surfaceK", 1],
  d2m: ["dewPointK", 1],
  tcwv: ["vapourMm", 1],
  tcw: ["waterMm", 1],
  t: ["levelK", 1],
  q: ["levelSpecificHumidity", 1],
};

test.for([...filesIn("era5-netcdf3"), ...filesIn("era5-netcdf4")])(
  "$name has the values that netCDF4 reads",
  async ({ folder, name, expected }) => {
    const [source] = readSources(referencePath("formats", folder, name));
    const grid = await openReanalysis(accessToBytes(source), failOnWarning);
    const { points } = Object.values(expected.zip_members ?? { expected })[0];
    for (const { time, level, latitude, longitude, ...values } of points) {
      const nodes = nodesAround(extentOf(grid), siteAt(latitude, longitude, 0));
      const [at, levelAt] = [grid.timeMs.values.indexOf(Date.parse(time)), grid.levelHpa?.values.indexOf(level) ?? 0];
      for (const [variable, value] of Object.entries(values)) {
        const [field, scale] = FIELDS[variable] ?? [level ? "levelHeightM" : "orographyM", STANDARD_GRAVITY_M_PER_S2];
        const read = readNodes(grid, field, nodes, [at, at + 1]);
        const found = nodes.reduce((sum, { weight }, node) => sum + scale * weight * read[node][levelAt], 0);
        expect(found / value, `${variable} at ${time}`).toBeCloseTo(1, 4);
      }
    }
    grid.close();
  },
);

const READERS: Record<string, (...given: Parameters<typeof readIsd>) => WeatherSeries[]> = {
  isd: readIsd,
  metar: readMetarTable,
  "open-meteo": (...given) => readOpenMeteo(...given).weather,
};

test.for(Object.keys(READERS).flatMap(filesIn))("$name has the expected reports", ({ folder, name, expected }) => {
  const all = READERS[folder](referenceSource("formats", folder, name), quiet);
  const columnsOf = (series: WeatherSeries) => ({
    temperature_c: series.temperatureK.map((kelvin) => kelvin - 273.15),
    [folder === "isd" ? "station_hpa" : "surface_hpa"]: series.pressureHpa,
    altimeter_hpa: series.altimeterHpa,
    ...(folder !== "open-meteo" && { sea_level_hpa: series.seaLevelHpa }),
  });
  for (const point of expected.first_middle_last) {
    const series = all.find(({ site }) => site === (point.station ?? site))!;
    const row = series.timeMs.indexOf(Date.parse(point.time));
    for (const [key, values] of Object.entries(columnsOf(series)))
      if (point[key]) expect(values?.[row], key).toBeCloseTo(point[key], 1);
  }
  for (const key of Object.keys(columnsOf(all[0])).filter((key) => key.endsWith("hpa") && expected.means[key]))
    expect(mean(all.flatMap((series) => [...(columnsOf(series)[key] ?? [])])), key).toBeCloseTo(expected.means[key], 1);
});

test("AERONET has the expected PW", () => {
  const [{ folder, name, expected }] = filesIn("aeronet");
  const source = readSources(referencePath("formats", folder, name)).find((member) => member.name.endsWith(".lev15"))!;
  const [{ timeMs, pwMm, altitudeM }] = readAeronet(source, failOnWarning);
  expect([timeMs.length, timeMs[0], altitudeM]).toEqual([344, Date.parse(expected.first_middle_last[0].time), 574]);
  expect(mean(pwMm)).toBeCloseTo(expected.means.pw_mm, 2);
});

test("at 1,541 m the altimeter setting gives the reported station pressure within 0.5 hPa", () => {
  const [{ altimeterHpa, pressureHpa, sensorHeight }] = readIsd(
    referenceSource("formats", "isd", "720538-00164-2021.gz"),
    failOnWarning,
  );
  const isPair = (_: number, row: number) => !Number.isNaN(pressureHpa[row] + altimeterHpa![row]);
  const values = altimeterHpa!.filter(isPair).map((hpa) => pressureFromAltimeterHpa(hpa, sensorHeight!.heightM));
  const found = comparePairs({ values, reference: pressureHpa.filter(isPair) });
  expect(found?.n).toBe(478);
  expect(found?.rms).toBeLessThan(0.5);
});

test("in Andalusia, ERA5's pressure gives the expected PW, which agrees with ERA5's own", async () => {
  const paths = [
    referencePath("series", "andalusia-2015-001", "ztd.csv.gz"),
    referencePath("formats", "era5-netcdf3", "andalusia_levels_20150101.nc.gz"),
  ];
  const study = await openPaths(paths, { tell: quiet, warn: failOnWarning });
  const atNoon = expectedIn("series", "andalusia-2015-001").at_noon;
  const comparisons = [];
  for (const station of stationsOf(study)) {
    const { ingredients, references } = await loadStation(study, station);
    const pw = convertToPw(ingredients!);
    comparisons.push(...referenceComparisons(references, { timeMs: pw.timeMs, values: acceptedPwMm(pw) })!);
    if (!atNoon[station]) continue;
    expect(Math.abs(pw.pwMm[12] - atNoon[station].gnss_pw_mm), station).toBeLessThan(0.4);
    expect(references).toMatchObject([{ topHpa: 600 }]);
    // Below the lowest level, humidity can be extrapolated in more than one way.
    expect(Math.abs(references[0].pwMm[12] - atNoon[station].era5_pw_below_600_hpa_mm), station).toBeLessThan(0.25);
  }
  expect(comparisons).toHaveLength(44);
  expect(poolComparisons(comparisons)).toMatchObject({ bias: expect.closeTo(0, 1), deviation: expect.closeTo(1.2, 1) });
});
