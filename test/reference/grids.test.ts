import { describe, expect, it } from "vitest";
import { gmf } from "../../lib/atmosphere/gmf.js";
import { cornersAround } from "../../lib/atmosphere/grid.js";
import { saturationVapourHpa } from "../../lib/atmosphere/humidity.js";
import { hydrostaticMapping, wetMapping } from "../../lib/atmosphere/mapping.js";
import { vmf1Coefficients } from "../../lib/atmosphere/vmf1.js";
import { vmf3Coefficients } from "../../lib/atmosphere/vmf3.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { readGridFile, type GridFile } from "../../lib/formats/grids/grid-files.js";
import { vmfAtmosphere, weatherModels } from "../../lib/formats/grids/models.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { referencePath } from "../support/reference-data.js";
import { hours, siteAt } from "../support/series.js";
import { failOnWarning } from "../support/sources.js";

const read = (path: string) => readGridFile(readSources(referencePath("formats", path))[0], failOnWarning);
const weatherOf = (files: GridFile[], site: ReturnType<typeof siteAt>, mjd: number, station = "") =>
  weatherModels(files, failOnWarning)[0].at(site, station)(mjd);
const VIENNA = siteAt(48.2, 16.37, 156);
const WETTZELL = siteAt(49.1442, 12.8789, 666.02);

describe("GPT grids", () => {
  const [gpt2, gpt2w, gpt3] = ["gpt2_5", "gpt2_5w", "gpt3_5"].map((name) => read(`gpt-grid/${name}.grd`));

  it("GPT2 reproduces the IERS test case", () => {
    const { pressureHpa, temperatureK, humidityPercent, meanTemperatureK } = weatherOf([gpt2], VIENNA, 56_141);
    expect([pressureHpa, temperatureK! - 273.15, meanTemperatureK]).toEqual([
      expect.closeTo(1002.56, 2),
      expect.closeTo(22.12, 2),
      undefined,
    ]);
    expect((humidityPercent! / 100) * saturationVapourHpa(temperatureK!)).toBeCloseTo(15.63, 1);
  });

  it.each([gpt2w, gpt3])("$file has the same climate, and a Tm near Bevis's", (file) => {
    const { pressureHpa, temperatureK, meanTemperatureK } = weatherOf([file], VIENNA, 56_141);
    expect([pressureHpa, temperatureK! - 273.15]).toEqual([expect.closeTo(1002.56, 1), expect.closeTo(22.12, 0)]);
    expect(Math.abs(meanTemperatureK! - (70.2 + 0.72 * temperatureK!))).toBeLessThan(3);
  });

  // The two grids hold one climate's mean a coefficients, fitted with VMF1's b and c and with VMF3's.
  it("show that our VMF3 b and c suit its a, where VMF1's would not", () => {
    const sinElevation = Math.sin(7 * RAD_PER_DEG);
    const sites = hours(-72.5, 72.5, 5).flatMap((latDeg) =>
      hours(2.5, 342.5, 20).map((lonDeg) => siteAt(latDeg, lonDeg, 0)),
    );
    const slantMm = (file: GridFile, complete: typeof vmf1Coefficients, site: (typeof sites)[0]) => {
      if (file.kind !== "gpt") throw new Error("Not a GPT grid.");
      const { values, width } = file.grid;
      const meanA = (place: number) =>
        cornersAround(file.grid, site).reduce(
          (sum, { point, weight }) => sum + (weight * values[point * width + place]) / 1000,
          0,
        );
      const seasons = [0, 91, 183, 274].map((day) => complete(site, 56_000 + day, meanA(22), meanA(27)));
      return (
        seasons.reduce(
          (sum, one) => sum + 2300 * hydrostaticMapping(one, sinElevation) + 200 * wetMapping(one, sinElevation),
          0,
        ) / 4
      );
    };
    const rmsMm = (complete: typeof vmf1Coefficients) =>
      Math.hypot(...sites.map((site) => slantMm(gpt3, complete, site) - slantMm(gpt2, vmf1Coefficients, site))) /
      Math.sqrt(sites.length);
    expect(rmsMm(vmf3Coefficients)).toBeLessThan(3.5);
    expect(rmsMm(vmf1Coefficients)).toBeGreaterThan(7);
  });
});

describe("VMF grids", () => {
  it.each([
    ["VMFG_20181119.H18", "orography_ell", 58_441.75, siteAt(90, 0, 9), 2304.3],
    ["VMF3_20181125.H00", "orography_ell_5x5", 58_447, siteAt(87.5, 2.5, 19.36), 2328.1],
  ])("%s gives its own delay at its first point", (grid, heights, mjd, site, zhdMm) => {
    const { pressureHpa } = weatherOf([read(`vmf/${grid}`), read(`vmf/${heights}`)], site, mjd);
    expect((2.2768 * pressureHpa!) / (1 - 0.00266 * Math.cos(2 * site.latRad) - 2.8e-7 * site.heightM)).toBeCloseTo(
      zhdMm,
      2,
    );
  });

  it("of 1° and 5° agree on a pressure, whatever their ground heights", () => {
    const [fine, coarse] = [
      ["1x1/VMF3_20181125.H00.gz", "orography_ell_1x1"],
      ["VMF3_20181125.H00", "orography_ell_5x5"],
    ].map(
      (names) =>
        weatherOf(
          names.map((name) => read(`vmf/${name}`)),
          WETTZELL,
          58_447,
        ).pressureHpa!,
    );
    expect(Math.abs(fine - coarse)).toBeLessThan(1.5);
    expect(Math.abs(fine - 942)).toBeLessThan(15);
  });
});

describe("site-wise VMF", () => {
  it("VMF1 gives weather and Tm", () => {
    const weather = weatherOf([read("vmf/2013001.vmf1_g")], siteAt(16.2623, -61.5275, -25.6), 56_293.25, "ABMF");
    expect(weather).toMatchObject({
      pressureHpa: expect.closeTo(1013.25, 0),
      temperatureK: expect.closeTo(295.91, 6),
      meanTemperatureK: 290,
    });
  });

  it("VMF3 gives the estimator a delay, and a mapping near GMF's", () => {
    const mjd = mjdFromCivil(2024, 1, 14);
    const { zhdMm, mapping } = vmfAtmosphere("vmf3", [read("vmf/2024014_excerpt.vmf3_g")], "WTZR", mjd)!.at(
      WETTZELL,
      mjd,
    );
    expect([zhdMm, mapping.hydrostatic[0]]).toEqual([expect.closeTo(2145.8, 6), 0.00119176]);
    expect(Math.abs(hydrostaticMapping(mapping, 0.12) - hydrostaticMapping(gmf(WETTZELL, mjd), 0.12))).toBeLessThan(
      0.02,
    );
  });
});
