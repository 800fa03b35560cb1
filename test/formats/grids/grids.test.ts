import { describe, expect, it } from "vitest";
import { gpt } from "../../../lib/atmosphere/gpt.js";
import { zenithHydrostaticDelayMm } from "../../../lib/atmosphere/hydrostatic.js";
import { describeGridFile, readGridFile } from "../../../lib/formats/grids/grid-files.js";
import { vmfAtmosphere, weatherModels } from "../../../lib/formats/grids/models.js";
import type { Source } from "../../../lib/formats/source.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { hours, siteAt } from "../../support/series.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";

const MJD = 55_563;
const read = (source: Source) => readGridFile(source, failOnWarning);

function pointLines(stepDeg: number, values: (latDeg: number, lonDeg: number) => string) {
  const lonsDeg = hours(stepDeg / 2, 360 - stepDeg / 2, stepDeg);
  const latsDeg = hours(90 - stepDeg / 2, stepDeg / 2 - 90, -stepDeg);
  return latsDeg
    .flatMap((latDeg) => lonsDeg.map((lonDeg) => `${latDeg} ${lonDeg} ${values(latDeg, lonDeg)}\n`))
    .join("");
}

/** The wet a grows eastwards, and the hydrostatic delay through the day. */
function vmf3Grid(hour: number, stepDeg = 5) {
  const header = `! Version:            1.0\n! Data_types:         VMF3 (lat lon ah aw zhd zwd)\n! Epoch:              2011 01 02 ${hour} 00  0.0\n`;
  return textSource(
    header +
      pointLines(stepDeg, (_, lonDeg) => `0.00121 ${(0.0005 + lonDeg * 1e-6).toFixed(7)} ${2.3 + hour / 1000} 0.1`),
    "VMF3_20110102.H00",
  );
}

const GPT_GRID = textSource(
  `%  lat    lon   p:a0    A1\n${pointLines(90, (latDeg) => `${100_000 + 10 * latDeg} 0 0 0 0 280 -10 0 0 0 5 0 0 0 0 -6 0 0 0 0 40 60 ${"1 0 0 0 0 ".repeat(3)}270 0 0 0 0`)}`,
  "gpt2_w.grd",
);
const SITE_WISE = textSource(
  hours(0, 0.75, 0.25)
    .map(
      (day) =>
        `TEST      ${(MJD + day).toFixed(2)}  0.00121000  0.00055000  ${(2.28 + day / 100).toFixed(4)}  0.1000  271.0  1001.40     7.00   5.00   55.0\n`,
    )
    .join(""),
  "2011002.vmf1_g",
);
const OROGRAPHY = textSource("  50.00\n".repeat(36 * 72), "orography_ell_5x5");
const DAY_OF_GRIDS = [0, 6, 12, 18].map((hour) => read(vmf3Grid(hour)));

describe("a GPT2 grid", () => {
  const [model] = weatherModels([read(GPT_GRID)], failOnWarning);
  const at = (latDeg: number, heightM: number) => model.at(siteAt(latDeg, -10, heightM), "TEST")(51_544.5);

  it("is interpolated between parallels, and held towards the poles", () => {
    expect(at(22.5, 100)).toMatchObject({
      pressureHpa: expect.closeTo(1002.25, 6),
      temperatureK: expect.closeTo(270, 6),
      meanTemperatureK: expect.closeTo(270, 6),
    });
    expect(at(-90, 100).pressureHpa).toBeCloseTo(995.5, 6);
  });

  it("is carried from its own ground, geoid included, to the antenna", () => {
    expect(at(0, 1100).temperatureK).toBeCloseTo(264, 6);
    expect(at(0, 1100).pressureHpa).toBeCloseTo(1000 * Math.exp(-34.164 / (270 * 1.00304)), 1);
  });
});

describe("VMF grids", () => {
  const site = siteAt(45, 10, 150);
  const atmosphere = vmfAtmosphere("vmf3", [...DAY_OF_GRIDS, read(OROGRAPHY)], "TEST", MJD)!;

  it("are interpolated in time and place, across Greenwich too, and carried to the antenna's height", () => {
    const { zhdMm, mapping } = atmosphere.at(site, MJD + 0.125);
    expect(zhdMm).toBeCloseTo(2303 * 0.98825 * 1.00003, 1);
    expect([mapping.wet[0], mapping.correctionHeightM]).toEqual([expect.closeTo(0.00051, 9), 150]);
    expect(atmosphere.at(siteAt(45, 0, 0), MJD).mapping.wet[0]).toBeCloseTo(0.00068, 9);
  });

  it("hold the last epoch to the day's end, and serve no day that they do not cover", () => {
    expect(atmosphere.at(site, MJD + 1).zhdMm).toBe(atmosphere.at(site, MJD + 0.75).zhdMm);
    expect(vmfAtmosphere("vmf3", DAY_OF_GRIDS.slice(0, 2), "TEST", MJD)).toBeUndefined();
    expect(vmfAtmosphere("vmf1", DAY_OF_GRIDS, "TEST", MJD)).toBeUndefined();
  });

  it("give way to GPT for the delay when their heights are missing, and say so", () => {
    const { warn, warnings } = collectWarnings();
    const without = vmfAtmosphere("vmf3", DAY_OF_GRIDS, "TEST", MJD)!;
    expect(without.description).toContain("no orography");
    expect(without.at(site, MJD).zhdMm).toBe(zenithHydrostaticDelayMm(gpt(site, MJD).pressureHpa, site));
    expect(weatherModels(DAY_OF_GRIDS, warn)[0].at(site, "TEST")(MJD).pressureHpa).toBeUndefined();
    expect(warnings).toMatchObject([{ remedy: expect.stringContaining("orography_ell") }]);
  });

  it("are refused when cut short or missing a point", () => {
    const lines = new TextDecoder().decode(vmf3Grid(0, 60).bytes).trimEnd().split("\n");
    for (const damaged of [lines.slice(0, -6), lines.toSpliced(10, 1)])
      expect(() => read(textSource(damaged.join("\n")))).toThrow(/cover the globe/);
  });
});

describe("site-wise VMF1", () => {
  const files = [read(SITE_WISE)];

  it("holds at the station's own height, and gives weather and Tm", () => {
    const site = siteAt(45, 10, 100);
    const { zhdMm, mapping } = vmfAtmosphere("vmf1", files, "TEST", MJD)!.at(site, MJD + 0.1);
    expect([zhdMm, mapping.hydrostatic[0], mapping.correctionHeightM]).toEqual([expect.closeTo(2281, 6), 0.00121, 0]);
    const weatherOn = weatherModels(files, failOnWarning)[0].at(site, "TEST");
    expect(weatherOn(MJD)).toMatchObject({
      pressureHpa: expect.closeTo(1001.4, 1),
      temperatureK: 280.15,
      meanTemperatureK: 271,
    });
    expect(weatherOn(MJD + 2)).toEqual({});
  });

  it.for([
    ["1500 m higher", siteAt(45, 10, 1555), /height differs by 1500 m/],
    ["in the tropics", siteAt(-3, -60, 60), /air is \d+ K from/],
  ] as const)("serves no namesake %s", ([, site, sign]) => {
    const { warnings, warn } = collectWarnings();
    expect(weatherModels(files, warn)[0].at(site, "TEST")(MJD)).toEqual({});
    expect(warnings[0].cause).toMatch(sign);
    expect(vmfAtmosphere("vmf1", files, "TEST", MJD, site)).toBeUndefined();
  });

  it("serves no other station", () => expect(vmfAtmosphere("vmf1", files, "ELSE", MJD)).toBeUndefined());

  it("is dated from its start", () => {
    expect(describeGridFile(new TextDecoder().decode(SITE_WISE.bytes), SITE_WISE.name)).toMatchObject({
      model: "vmf1",
      fromMjd: MJD,
      toMjd: MJD + 1,
    });
  });
});

it.each([GPT_GRID, vmf3Grid(0, 60), SITE_WISE, OROGRAPHY])("$name survives damage", (source) =>
  expectSurvivesDamage(source, readGridFile, { runs: 100, allowNaN: /meanTemperatureK/ }),
);
