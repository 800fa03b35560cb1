import { describe, expect, test } from "vitest";
import { soundingsAtAntenna } from "../../../lib/stats/sounding-at-antenna.js";
import { isSoundings, readSoundings } from "../../../lib/formats/soundings/soundings.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";

// An invented ascent: hPa, m, °C, dew point, and the vapour pressure that tables give for it.
const LEVELS = [
  [930, 750, 20, 10, 12.27],
  [850, 1520, 14, 5, 8.72],
  [700, 3120, 4, -10, 2.87],
  [500, 5800, -12, -30, 0.51],
  [400, 7480, -24, -40, 0.19],
  [300, 9520, -40, -50, 0.064],
];
// From specific humidities of 8.25, 6.41, 2.55, 0.63, 0.30 and 0.13 g/kg.
const PW_MM = 16.8;
const UNDER_GROUND = [1000, 110, 25, 15, 17.04];
const NOON_MS = Date.UTC(2011, 0, 2, 12);

const pad = (width: number, values: (number | string)[]) =>
  values.map((value) => String(value).padStart(width)).join("");

const wyomingText = (levels = LEVELS, title = "99999 ZZZ Nowhere Observations at 12Z 02 Jan 2011") =>
  [
    title,
    pad(7, ["PRES", "HGHT", "TEMP", "DWPT", "RELH"]),
    pad(7, ["hPa", "m", "C", "C", "%"]),
    ...levels.map(([hPa, m, celsius, dew]) => pad(7, [hPa.toFixed(1), m, celsius.toFixed(1), dew.toFixed(1)])),
    ...["Station latitude: -1.50", "Station longitude: -78.00", "Station elevation: 750.0"],
    "Precipitable water [mm] for entire sounding: 16.90\n",
  ].join("\n");

const WYOMING_CSV = [
  "time,longitude,latitude,pressure_hPa,geopotential height_m,temperature_C,dew point temperature_C",
  ...LEVELS.map((level, at) => `2011-01-02 11:${10 + 5 * at}:00,-78.0,-1.5,${level.slice(0, 4).join(",")}`),
].join("\n");

const igraData = (levels = LEVELS, hours = "12 1110") =>
  [
    `#ZZM00099999 2011 01 02 ${hours} ${pad(4, [levels.length])} ncdc-gts ncdc-gts  -15000  -780000`,
    ...levels.map(
      ([hPa, m, celsius, dew]) =>
        `${hPa === 930 ? 21 : 10} -9999 ${pad(6, [hPa * 100, m, celsius * 10, -9999, (celsius - dew) * 10, -9999, -9999])}`,
    ),
    "",
  ].join("\n");

const IGRA_DERIVED = [
  `#ZZM00099999 2011 01 02 12 1110    6   1610${"-99999".repeat(19)}`,
  ...LEVELS.map(([hPa, m, celsius, , vapourHpa]) =>
    pad(8, [hPa * 100, m, m, Math.round(celsius * 10 + 2731.5), 0, 0, 0, 0, 0, Math.round(vapourHpa * 1000)]).slice(1),
  ),
].join("\n");

const read = (text: string) => readSoundings(textSource(text), failOnWarning);

describe.each([
  ["Wyoming text", wyomingText()],
  [
    "Wyoming HTML",
    `<HTML>\n${wyomingText(LEVELS, "<H1>Observations for Station 99999 at 12 UTC 02 Jan 2011</H1><PRE>")}</PRE>`,
  ],
  ["Wyoming CSV", WYOMING_CSV],
  ["IGRA data", igraData()],
  ["IGRA derived", IGRA_DERIVED],
])("%s", (_, text) => {
  test("gives the ascent's PW and Tm at its nominal time", () => {
    expect(isSoundings(text)).toBe(true);
    const [sounding, ...others] = read(text);
    expect([others, sounding.timeMs, sounding.surfaceHeightM, sounding.flag]).toEqual([[], NOON_MS, 750, undefined]);
    expect(sounding.pwMm).toBeCloseTo(PW_MM, 1);
    expect(sounding.meanTemperatureK).toBeCloseTo(283.2, 0);
  });

  test("CRLF, padding and a byte-order mark change nothing", () => {
    expect(read(`\uFEFF${text.replaceAll("\n", "  \r\n")}`)).toEqual(read(text));
  });

  test("damage gives a located problem or a clean result", () => {
    expectSurvivesDamage(textSource(text), readSoundings, { allowNaN: /publishedPwMm|surfaceHeightM/ });
  });
});

test("Wyoming's own PW and place are kept", () => {
  const [{ site, publishedPwMm, location }] = read(wyomingText());
  expect([site, publishedPwMm]).toEqual(["99999", 16.9]);
  expect(location?.latRad).toBeCloseTo(-0.02618, 5);
});

test("IGRA's own PW, which ends at 500 hPa, is not passed on", () => {
  expect(read(IGRA_DERIVED)[0].publishedPwMm).toBeNaN();
});

test("a level under the ground adds nothing, and nor does a repeated one", () => {
  const levels = [UNDER_GROUND, ...LEVELS, LEVELS[5]];
  for (const text of [wyomingText(levels), igraData(levels)]) {
    expect(read(text)).toMatchObject([{ pwMm: expect.closeTo(PW_MM, 1), surfaceHeightM: 750 }]);
  }
});

test("humidity that stops low is flagged", () => {
  expect(read(wyomingText(LEVELS.slice(0, 3)))[0].flag).toBe("Humidity stops at 700 hPa.");
});

test("IGRA's hour 99 gives way to the time of release", () => {
  expect(read(igraData(LEVELS, "99 1110"))[0].timeMs).toBe(Date.UTC(2011, 0, 2, 11, 10));
});

test("an IGRA ascent that is cut short is flagged and told of", () => {
  const { warnings, warn } = collectWarnings();
  const soundings = readSoundings(textSource(igraData() + igraData(LEVELS, "18 1710").slice(0, -30)), warn);
  expect(soundings.map(({ flag }) => flag)).toEqual([undefined, expect.stringContaining("5 levels")]);
  expect(warnings).toMatchObject([{ line: 14 }]);
});

test.each([
  ["Wyoming's page, by custom", wyomingText(), "2011-01-02T11:00Z"],
  ["Wyoming's CSV", WYOMING_CSV, "2011-01-02T11:10Z"],
  ["IGRA", igraData(), "2011-01-02T11:10Z"],
  ["IGRA, on the day before", igraData(LEVELS, "00 2305"), "2011-01-01T23:05Z"],
  ["IGRA, when it is not given", igraData(LEVELS, "00 9999"), "2011-01-01T23:00Z"],
])("the launch comes from %s", (_, text, launch) => {
  expect(read(text)[0].launchMs).toBe(Date.parse(launch));
});

test("an ascent that starts above its station's ground is flagged", () => {
  expect(read(wyomingText(LEVELS.slice(1)))[0].flag).toBe("The ascent starts at 1520 m, above the ground at 750 m.");
});

describe("at an antenna", () => {
  const [ascent] = read(wyomingText());
  const at = (altitudeM: number, ascents = [ascent]) =>
    soundingsAtAntenna(ascents, { latRad: 0, lonRad: 0, altitudeM });

  test("the column starts at the antenna's height", () => {
    expect(at(750)[0].antennaPwMm).toBeCloseTo(ascent.pwMm, 6);
    expect(at(1520)[0]).toMatchObject({ pwMm: ascent.pwMm, aboveLaunchM: 770 });
    expect(at(1520)[0].antennaPwMm).toBeCloseTo(read(wyomingText(LEVELS.slice(1)))[0].pwMm, 1);
    // At 20 °C and 12.27 hPa, a cubic metre holds 9 g of vapour.
    expect(at(650)[0].antennaPwMm - ascent.pwMm).toBeCloseTo(0.9, 1);
    expect(at(0)[0].flag).toMatch(/750 m below/);
  });

  test("day and night follow the Sun at the launch site", () => {
    const later = { ...ascent, launchMs: NOON_MS + 5 * 3_600_000 };
    const earlier = { ...ascent, launchMs: NOON_MS - 3 * 3_600_000 };
    expect(at(750, [earlier, later]).map(({ daylight }) => daylight)).toEqual(["night", "day"]);
  });

  test("an ascent that starts above the site's others is flagged, though its file states no ground", () => {
    const [whole, cut] = [LEVELS, LEVELS.slice(1)].map((levels) => read(igraData(levels))[0]);
    expect(at(1600, [whole, cut, whole]).map(({ flag }) => flag !== undefined)).toEqual([false, true, false]);
  });
});
