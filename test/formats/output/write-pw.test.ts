import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDelayFile } from "../../../lib/formats/delays/delay-formats.js";
import type { StationPw } from "../../../lib/formats/output/columns.js";
import { isPwOutput, readPwOutput } from "../../../lib/formats/output/read-back.js";
import { fixed } from "../../../lib/formats/output/text-rows.js";
import { OUTPUT_FORMATS, writePw, type OutputFormat } from "../../../lib/formats/output/write-pw.js";
import { readTable } from "../../../lib/formats/tables/read-table.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { around, delaysAt, hourMs, largestDifference, siteAt, stationPw, weatherAt } from "../../support/series.js";
import { failOnWarning } from "../../support/sources.js";

async function written(format: OutputFormat, stations: StationPw[]) {
  const chunks = [];
  for await (const chunk of writePw(format, stations)) chunks.push(Buffer.from(chunk));
  return { name: `pw.${format}`, bytes: Buffer.concat(chunks) };
}

async function readBack(format: OutputFormat, stations: StationPw[]) {
  const source = await written(format, stations);
  if (format === "csv") return (await readTable(source, failOnWarning)).delays;
  return isPwOutput(source.bytes.toString("latin1", 0, 4096))
    ? readPwOutput(source)
    : readDelayFile(source, failOnWarning);
}

const textOf = async (format: OutputFormat, stations: StationPw[]) =>
  (await written(format, stations)).bytes.toString();
const SAMPLE = stationPw({
  delays: [delaysAt([0, 12], 2476.8, { ztdSigmaMm: Float64Array.of(2, NaN) })],
  weather: [weatherAt([0], 1000, 290)],
});

describe("CSV", () => {
  it("begins with the fixed columns, and leaves missing values empty", async () => {
    const [header, first, second] = (await textOf("csv", [SAMPLE])).split("\n");
    expect(header).toMatch(
      /^station,time,ztd_mm,ztd_sigma_mm,zhd_mm,zwd_mm,pw_mm,pw_sigma_mm,pressure_hpa,temperature_k,met_source,flags,/,
    );
    expect(first).toMatch(
      /^TEST,2011-01-02T00:00:00Z,2476.80,2.00,2276.80,200.00,31.813,0.649,1000.00,290.00,measured,,279.00,/,
    );
    expect(second).toMatch(/^TEST,2011-01-02T12:00:00Z,2476.80,,.*,gpt,/);
  });

  it.each([
    ["=1+1", "'=1+1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    [" -2", "' -2"],
    ["snow;=1+1", "snow;'=1+1"],
    ['ice, "thick"\n+1', `"ice, ""thick""\n'+1"`],
  ])("keeps the user's %j from becoming a formula or a column", async (text, cell) => {
    const excluded = [{ startMs: 0, endMs: Infinity, reason: text }];
    const csv = await textOf("csv", [stationPw({ station: text, delays: [delaysAt([0], 2400)], excluded })]);
    expect(csv).toContain(`flag_reasons\n${cell},2011`);
    expect(csv.endsWith(`,bevis,${cell}\n`)).toBe(true);
  });

  it("prints numbers as toFixed does, and never a negative zero", () => {
    expect([fixed(-0.004, 2), fixed(-1.5, 3), fixed(2399.999, 2), fixed(0.05, 5)]).toEqual([
      "0.00",
      "-1.500",
      "2400.00",
      "0.05000",
    ]);
  });
});

it("JSON has the CSV's columns, with null for missing", async () => {
  const rows = JSON.parse(await textOf("json", [SAMPLE, SAMPLE]));
  expect(Object.keys(rows[0]).join()).toBe((await textOf("csv", [])).trim());
  expect(rows).toMatchObject([{ time: "2011-01-02T00:00:00Z", pw_mm: 31.813 }, { ztd_sigma_mm: null }, {}, {}]);
});

it("Arrow has units in its fields' metadata, UTC times and nulls", async () => {
  const table = tableFromIPC(
    (await written("arrow", [SAMPLE, stationPw({ station: "AÑO1", delays: [delaysAt([0], 2400)] })])).bytes,
  );
  const units = Object.fromEntries(table.schema.fields.map(({ name, metadata }) => [name, metadata.get("unit")]));
  expect(units).toMatchObject({ pw_mm: "mm", pressure_hpa: "hPa", temperature_k: "K" });
  expect(table.toArray().map((row) => [row.station, row.time, row.ztd_sigma_mm])).toEqual([
    ["TEST", hourMs(0), 2],
    ["TEST", hourMs(12), null],
    ["AÑO1", hourMs(0), 2],
  ]);
});

it("SINEX_TRO keeps long names in their columns and apart, and states sea level and the constants", async () => {
  const named = (station: string) =>
    stationPw({ station, position: siteAt(0, 0, 100), delays: [delaysAt([0], 2476.8)] });
  const text = await textOf("sinex-tro", [named("RIOBAMBA_NORTE"), named("RIOBAMBA_SUR")]);
  expect(text.match(/^ \S{9}(?= 2011:002:00000 )/gm)).toEqual([" RIOBAMBA_", " RIOBAMB_2"]);
  const site = /^ RIOBAMB_2 {2}A -.*/m.exec(text)![0];
  // EGM96 puts sea level 17.16 m above the ellipsoid at 0° N, 0° E.
  expect([site.slice(26, 48).trim(), Number(site.slice(81, 90))]).toEqual(["RIOBAMBA_SUR", expect.closeTo(82.84, 1)]);
  expect(text).toContain(" REFRACTIVITY COEFFICIENTS     77.60 70.40 373900.0");
});

it("SINEX_TRO is version 2.00, with nine-character sites and the columns that it declares", async () => {
  const text = await textOf("sinex-tro", [SAMPLE]);
  expect(text).toMatch(/^%=TRO 2\.00 GVP \d{4}:\d{3}:\d{5} GVP 2011:002:00000 2011:002:43200 P TEST00XXX\n/);
  expect(text).toMatch(/NAMES +TROTOT +STDDEV +TRODRY +TROWET +IWV +STDDEV +PRESS +TEMDRY +HUMREL +WMTEMP\n/);
  expect(text).toMatch(
    /\n TEST00XXX 2011:002:00000 +2476.80 +2.00 +2276.80 +200.00 +31.813 +0.649 +1000.00 +290.00 +50.0 +279.00\n/,
  );
});

describe.each(OUTPUT_FORMATS)("%s", (format) => {
  const tenths = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
  const station = (name: string) =>
    fc
      .record({
        at: fc.uniqueArray(
          fc.nat(60 * 24 * 800).map((minute) => minute / 60),
          { minLength: 1, maxLength: 8 },
        ),
        position: fc.tuple(tenths(-80, 80), tenths(1, 179), tenths(0, 300)).map((place) => siteAt(...place)),
        ztdMm: tenths(2350, 2500),
        gradientMm: tenths(-3, 3),
        measuredRows: fc.nat(8),
      })
      .map(({ at, position, ztdMm, gradientMm, measuredRows }) => {
        at.sort((a, b) => a - b);
        const all = (value: number) => new Float64Array(at.length).fill(value);
        const gradients = {
          northMm: all(gradientMm),
          northSigmaMm: all(0.2),
          eastMm: all(-gradientMm),
          eastSigmaMm: all(0.3),
        };
        const weather = [weatherAt(at.slice(0, measuredRows), around(1000), around(285))];
        return stationPw({ station: name, position, delays: [delaysAt(at, around(ztdMm), { gradients })], weather });
      });

  it("is read back to the same delays and the same PW", async () => {
    const property = fc.asyncProperty(fc.tuple(station("AAAA"), station("BB02")), async (stations) => {
      const series = await readBack(format, stations);
      for (const { ingredients, pw } of stations) {
        const again = stationPw({
          position: undefined,
          delays: series.filter((one) => one.station === ingredients.station),
        });
        expect(again.pw.timeMs).toEqual(pw.timeMs);
        expect(largestDifference(again.ingredients.ztdMm, ingredients.ztdMm)).toBeLessThan(0.0051);
        expect(largestDifference(again.ingredients.gradientEastMm!, ingredients.gradientEastMm!)).toBeLessThan(0.001);
        expect(largestDifference(again.pw.pwMm, pw.pwMm)).toBeLessThan(0.01);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe.each(["json", "arrow"] as const)("%s", (format) => {
  it("is valid with no station", async () => expect(await readPwOutput(await written(format, []))).toEqual([]));

  it("survives damage", async () => {
    await expectSurvivesDamage(await written(format, [SAMPLE]), readPwOutput, {
      runs: 100,
      allowNaN: /SigmaMm|zhdMm|PwMm|gradients|Hpa|K$|Percent/,
    });
  });
});
