import { describe, expect, it } from "vitest";
import { MET_SOURCES } from "../../lib/atmosphere/weather-model.js";
import type { SolvedDay } from "../../lib/study/results/results.js";
import { fileOf } from "../support/simulated-study.js";
import {
  delaysAt,
  hours,
  northOf,
  QUITO,
  rainAt,
  sinexTro,
  studyOf,
  suomiNet,
  TUCSON,
  weatherAt,
} from "../support/typed-inputs.js";

const WETTER = { ...TUCSON, ztdMm: 2210 };
const repeated = (...runs: [value: number, count: number][]) =>
  runs.flatMap(([value, count]) => Array(count).fill(value));

/** The only station, with the files given in their order and then in the reverse. */
async function eitherWay(files: Record<string, string>) {
  const reversed = Object.fromEntries(Object.entries(files).reverse());
  const studies = [await studyOf(files), await studyOf(reversed)];
  return studies.map(({ stations: [station], status }) => ({ ...station, lost: () => status()[0].outranked }));
}

describe("of delays", () => {
  it("SuomiNet's daily solution wins, and its hourly one goes on after it", async () => {
    const files = { "SA46hr_2011.plt": suomiNet(WETTER, hours(6, 48)), "SA46dy_2011.plt": suomiNet(TUCSON) };
    for (const { ztdMm, lost } of await eitherWay(files)) {
      expect(ztdMm).toEqual(repeated([2200, 24], [2210, 24]));
      expect(lost()).toEqual([
        { kind: "delays", file: "SA46hr_2011.plt", by: "SA46dy_2011.plt", reason: "final over hourly" },
      ]);
    }
  });

  it("two centres in one COST file are never interleaved", async () => {
    const block = (centre: string, ztdMm: number, minute: number) =>
      [
        "-".repeat(100),
        "COST-716 V2.2a           E-GVAP                   OPER",
        "AZU1 XXXXXXXXX           Tucson",
        "RECEIVER                 ANTENNA",
        "   32.229740  249.046090     740.000     769.000       0.000",
        "15-MAR-2011 00:00:00     15-MAR-2011 09:00:00",
        `${centre.padEnd(25)}SOFTWARE                 IGSULT                   NONE`,
        "   60   60  360",
        "00000075",
        "   6",
        ...hours(0, 6).map((hour) => `  ${hour} ${minute}  0 FFFFFFFF ${ztdMm}.0    2.0\n   0`),
        "",
      ].join("\n");
    const [{ ztdMm, ingredients }] = (await studyOf({ "two.dat": block("ONE_", 2200, 10) + block("TWO_", 2210, 40) }))
      .stations;
    expect([ztdMm, ingredients!.producers[ingredients!.producer[5]]]).toEqual([repeated([2200, 6]), "COST-716 ONE_"]);
  });

  it("a rapid solution fills the final one's gap, and no more", async () => {
    const files = {
      "ABC0OPSRAP_20110740000_01D_01H_TRO.TRO": sinexTro("AZU1", WETTER),
      "ABC0OPSFIN_20110740000_01D_01H_TRO.TRO": sinexTro("AZU1", TUCSON, [...hours(0, 8), ...hours(14, 24)]),
    };
    for (const { ztdMm } of await eitherWay(files)) expect(ztdMm).toEqual(repeated([2200, 8], [2210, 6], [2200, 10]));
  });

  it("a reissued file replaces the first issue", async () => {
    const files = { "a.tro": sinexTro("AZU1", WETTER), "b.tro": sinexTro("AZU1", TUCSON, hours(0, 24), 900) };
    for (const { ztdMm } of await eitherWay(files)) expect(ztdMm).toEqual(repeated([2200, 24]));
  });

  it("empty cells hide nothing", async () => {
    const files = {
      "a.csv": delaysAt(TUCSON, { station: "AZU1", blank: hours(0, 12) }),
      "b.tro": sinexTro("AZU1", WETTER, hours(0, 12)),
    };
    for (const { ztdMm } of await eitherWay(files)) expect(ztdMm).toEqual(repeated([2210, 12], [2200, 12]));
  });
});

describe("of weather", () => {
  const delays = { "ztd.csv": delaysAt(QUITO, { station: "EPEC" }) };
  const hpaOf = async (alone: string) => (await studyOf({ ...delays, "alone.csv": alone })).stations[0].sensorHpa[0];
  const sourcesOf = ({ pw }: { pw?: { metSource: Uint8Array } }) =>
    Array.from(pw!.metSource, (place) => MET_SOURCES[place]);

  it("a second export fills the first one's empty hours", async () => {
    const files = {
      ...delays,
      "a.csv": weatherAt(QUITO, { station: "EPEC", blank: hours(0, 12) }),
      "b.csv": weatherAt(QUITO, { station: "EPEC", blank: hours(12, 24) }),
    };
    for (const station of await eitherWay(files)) expect(new Set(sourcesOf(station))).toEqual(new Set(["measured"]));
  });

  it("the nearer site wins, and the farther serves where it has nothing", async () => {
    const files = {
      ...delays,
      "a.csv": weatherAt({ ...northOf(QUITO, 0.9), pressureHpa: 723 }, { isPlaced: true, at: hours(-2, 24) }),
      "b.csv": weatherAt(northOf(QUITO, 0.1), { isPlaced: true, at: hours(0, 12) }),
    };
    for (const station of await eitherWay(files)) {
      expect(station.sensorHpa[0]).toBe(await hpaOf(files["b.csv"]));
      expect(sourcesOf(station)).not.toContain("gpt");
    }
  });

  it("the nearer site wins also when both bear the station's name", async () => {
    const files = {
      ...delays,
      "a.csv": weatherAt({ ...northOf(QUITO, 3), pressureHpa: 724 }, { station: "EPEC", isPlaced: true }),
      "b.csv": weatherAt(QUITO, { station: "EPEC", isPlaced: true }),
    };
    for (const { sensorHpa } of await eitherWay(files)) expect(sensorHpa[0]).toBe(await hpaOf(files["b.csv"]));
  });
});

describe("of rain", () => {
  const delays = { "ztd.csv": delaysAt(QUITO, { station: "EPEC" }) };
  const totalMm = ({ rain }: { rain?: { rainMm: Float64Array } }) =>
    rain!.rainMm.reduce((sum, mm) => sum + (mm || 0), 0);

  it("empty cells hide nothing", async () => {
    const files = {
      ...delays,
      "a.csv": rainAt(QUITO, 1, { station: "EPEC", blank: hours(4, 12) }),
      "b.csv": rainAt(QUITO, 1, { station: "EPEC", blank: hours(12, 20) }),
    };
    for (const station of await eitherWay(files)) expect(totalMm(station)).toBe(12);
  });

  it("an earlier year's daily totals do not hide the hourly ones of the station's own time", async () => {
    const daily = "date,station,rain_mm\n2009-01-01,EPEC,3\n2009-01-02,EPEC,0\n2009-01-03,EPEC,1\n";
    const files = { ...delays, "a.csv": daily, "b.csv": rainAt(QUITO, 1, { station: "EPEC" }) };
    for (const station of await eitherWay(files)) expect(totalMm(station)).toBe(12);
  });

  it("the station's own gauge wins over a neighbour's", async () => {
    const files = {
      ...delays,
      "a.csv": rainAt(northOf(QUITO, 20), 5, { isPlaced: true }),
      "b.csv": rainAt(QUITO, 1, { station: "EPEC" }),
    };
    for (const station of await eitherWay(files)) expect(totalMm(station)).toBe(12);
  });
});

describe("of products", () => {
  const [rinex, orbits, clocks, antex] = ["AAAA", "SP3", "CLK", "atx"].map((part) => fileOf(0, part));
  const day = { [rinex.name]: rinex.text, [antex.name]: antex.text };
  const [orbitHeader, ...orbitEpochs] = orbits.text.replace("EOF\n", "").split(/^(?=\* )/m);
  const solvedOf = ({ days }: { days: { result: unknown }[] }) => days[0].result as SolvedDay;

  it("final orbits win over rapid ones, unless they end at noon", async () => {
    const rapid = { ...day, [orbits.name.replace("FIN", "RAP")]: orbits.text };
    for (const station of await eitherWay({ ...rapid, [orbits.name]: orbits.text })) {
      expect(solvedOf(station).report.products.orbitFiles[0]).toBe(orbits.name);
      expect(station.lost()).toMatchObject([{ kind: "orbits", reason: "final over rapid" }]);
    }
    const cut = `${orbitHeader}${orbitEpochs.slice(0, orbitEpochs.length / 2).join("")}EOF\n`;
    const [{ ztdMm }] = (await studyOf({ [orbits.name]: cut, ...rapid })).stations;
    expect(ztdMm.length).toBeGreaterThan(280);
  });

  it("the issue that has observed the day wins over one that predicted it", async () => {
    const predicted = orbits.text.replace(/^P[A-Z]\d\d.*/gm, (line) => `${line.slice(0, 60).padEnd(75)}P   P`);
    for (const station of await eitherWay({ ...day, "igu16272_00.sp3": predicted, "igu16273_00.sp3": orbits.text }))
      expect(solvedOf(station).report.products.orbitFiles[0]).toBe("igu16273_00.sp3");
  });

  it("the finer of a centre's two clock files wins", async () => {
    const coarse = clocks.text.replace(/^AS .{5}\d{4} +\d+ +\d+ +\d+ +(?!0 |30 )\d+ .*\n/gm, "");
    expect(coarse.length).toBeLessThan(clocks.text.length);
    const files = { ...day, [orbits.name]: orbits.text, "sim16272.clk": coarse, "sim16272.clk_30s": clocks.text };
    for (const station of await eitherWay(files))
      expect(solvedOf(station).report.products.clockFiles).toEqual(["sim16272.clk_30s"]);
  });

  const loading = (lonDeg: number, amplitude: string, tides = 11) =>
    `$$ COLUMN ORDER:  ${tides === 2 ? "S1  S2" : "M2  S2  N2  K2  K1  O1  P1  Q1  MF  MM SSA"}\n$$ END HEADER\n  AAAA\n$$ AAAA,   RADI TANG  lon/lat:  ${lonDeg.toFixed(4)}   10.0000\n` +
    ` ${` ${amplitude}`.repeat(tides)}\n`.repeat(3) +
    ` ${"   40.0".repeat(tides)}\n`.repeat(3);

  it.each([
    ["one of atmospheric tides", loading(20, ".00040", 2)],
    ["one computed for a place 30 km off", loading(20.27, ".00900")],
  ])("the station's table of ocean loading wins over %s", async (_, rival) => {
    const files = { ...day, [orbits.name]: orbits.text };
    const [without] = (await studyOf(files)).stations;
    const [alone] = (await studyOf({ ...files, "ocean.blq": loading(20, ".00300") })).stations;
    const [both] = (await studyOf({ ...files, "a.blq": rival, "ocean.blq": loading(20, ".00300") })).stations;
    expect(alone.ztdMm).not.toEqual(without.ztdMm);
    expect(both.ztdMm).toEqual(alone.ztdMm);
  });
});

describe("files of one station that disagree", () => {
  const higher = (hpa: number) => weatherAt({ ...TUCSON, pressureHpa: TUCSON.pressureHpa + hpa });
  const named = (spot: typeof TUCSON, more = {}) => delaysAt(spot, { station: "SA46", ...more });

  it.for<[string, Record<string, string>, RegExp]>([
    ["delays", { "b.csv": named({ ...TUCSON, ztdMm: 2240 }) }, /delay at SA46 differs from that of a.csv by 40.0 mm/],
    ["barometers", { "p.csv": higher(0), "q.csv": higher(9) }, /pressure at SA46 differs .* by 9.0 hPa/],
    ["a pressure that was reduced", { "p.csv": higher(88) }, /may have been reduced to sea level/],
    [
      "a namesake without coordinates",
      { "b.csv": named(QUITO, { isPlaced: false, at: hours(24, 48) }) },
      /1760 mm does not suit/,
    ],
  ])("are told: %s", async ([, files, words]) => {
    expect((await studyOf({ "a.csv": named(TUCSON), ...files })).said).toMatch(words);
  });

  it("are not those that differ by their errors", async () => {
    const files = { "a.csv": named(TUCSON), "b.csv": named(WETTER), "p.csv": higher(0), "q.csv": higher(1) };
    expect((await studyOf(files)).said).not.toMatch(/differs/);
  });
});
