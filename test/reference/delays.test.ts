import { describe, expect, it } from "vitest";
import { readSources } from "../../lib/study/disk/read-files.js";
import { readDelayFile } from "../../lib/formats/delays/delay-formats.js";
import { metutilText } from "../../lib/formats/output/metutil.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import { isoTime } from "../../lib/time/calendar.js";
import { referencePath } from "../support/reference-data.js";
import { largestDifference, stationPw } from "../support/series.js";
import { collectWarnings, failOnWarning } from "../support/sources.js";

const sourceOf = (path: string) => readSources(referencePath("formats", path))[0];

// prettier-ignore
it.each([
  // File, stations, and of the first station: name, rows, first time, ZTD, sigma, latitude, height.
  ["sinex-tro/roap1810.09zpd.gz", 1, "ROAP", 286, "2009-06-30T00:00:00Z", 2491.4, 2, 36.4643, 74.8],
  ["sinex-tro/ABMF.2008.246.trop", 1, "ABMF", 2, "2008-09-02T00:00:00Z", 2662.8, 3.4, 16.2623, -25.3],
  ["sinex-tro/cod0epnfin_2024014_excerpt.tro", 2, "HOFN", 3, "2024-01-14T00:30:00Z", 2361.3, 0.5, 64.2673, 82.9],
  ["sinex-tro/eur0opsfin_2024014_excerpt.tro", 2, "ONSA", 3, "2024-01-14T00:30:00Z", 2316.5, 5.5, 57.3953, 45.6],
  ["sinex-tro/csrs_ppp_2025057.tro", 1, "GNSS", 4100, "2025-02-26T14:01:58Z", 2347.1, NaN, 40.774, -15.4],
  ["sinex-tro/sinex_tro_200_spec_example.tro", 2, "GOPE", 3, "2013-06-17T17:55:00Z", 2334.3, 5.3, 49.9137, 592.7],
  ["cost716/nga1_20210201.cost", 4, "AASC", 4, "2021-02-01T03:00:00Z", 2287.9, 2.1, 59.6603, 133.6],
  ["gamit/olamba.020", 20, "A36_", 13, "1991-01-20T00:00:00Z", 2191.5, 82.5, -70.7742, 103.4],
])("reads %s", (path, stations, station, rows, time, ztdMm, sigmaMm, latDeg, heightM) => {
  const { warn, warnings } = collectWarnings();
  const all = readDelayFile(sourceOf(path), warn);
  const [first] = all;
  expect([all.length, first.station, first.timeMs.length, isoTime(first.timeMs[0])]).toEqual([stations, station, rows, time]);
  expect([first.ztdMm[0], first.ztdSigmaMm[0]]).toEqual([expect.closeTo(ztdMm, 6), sigmaMm]);
  expect(first.position!.latRad / RAD_PER_DEG).toBeCloseTo(latDeg, 3);
  expect(first.position!.heightM).toBeCloseTo(heightM, 0);
  expect(warnings).toHaveLength(station === "ABMF" ? 1 : 0);
});

it.each(["ABMF.2008.246.trop", "sinex_tro_200_spec_example.tro"])("gives the PW of %s from its ZHD and Tm", (file) => {
  const delays = readDelayFile(sourceOf(`sinex-tro/${file}`), () => undefined).slice(0, 1);
  const { pw } = stationPw({ delays, position: undefined }, { conversion: "tm-file" });
  expect(largestDifference(pw.pwMm, delays[0].publishedPwMm!)).toBeLessThan(0.04);
});

describe("GAMIT's met_tjjd.17156", () => {
  const source = sourceOf("gamit/met_tjjd.17156");
  const delays = readDelayFile(source, failOnWarning);
  const result = stationPw({ delays, position: undefined }, { conversion: "metutil" });

  it("is reproduced from its ZTD, ZHD and temperature within 0.01 mm, and is 1.3 % above Bevis", () => {
    expect(result.pw.pwMm).toHaveLength(49);
    expect(largestDifference(result.pw.pwMm, delays[0].publishedPwMm!)).toBeLessThan(0.01);
    expect(result.pw.pwMm[0] / stationPw({ delays, position: undefined }).pw.pwMm[0]).toBeCloseTo(1.013, 9);
  });

  it("is written again with the same titles and rows, character for character", () => {
    const body = (text: string) =>
      text
        .trimEnd()
        .split(/ *\r?\n/)
        .slice(3);
    expect(body([...metutilText(result)].join(""))).toEqual(body(new TextDecoder().decode(source.bytes)));
  });
});
