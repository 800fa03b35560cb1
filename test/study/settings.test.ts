import { describe, expect, it } from "vitest";
import { parseSettings } from "../../lib/study/settings/read-settings.js";
import { estimatorSettings, periodMs, withOverrides } from "../../lib/study/settings/settings.js";
import { expectSurvivesDamage } from "../support/damage.js";
import { textSource } from "../support/sources.js";

const parse = (text: string) => parseSettings(textSource(text, "study.yaml"));
const FULL = `title: Vapor en el Ecuador, año 2011
language: es
stations: [riop, BRAZ00BRA, 0759, 1E10]
dates: {from: 2011-01-01, to: 2011-12-31}
data: ../products
estimator:
  preset: GAMIT
  cutoffDeg: 15
  exclude: [g04]
  tieToClocks: yes
weather:
tables:
  - files: "*.csv"
    timeZone: -05:00
overrides:
  riop:
    position: {latDeg: -1.65, lonDeg: -78.65, heightM: 2817.2}
    soundings: 72274
    constraint: {sigmaEnuM: [0.01, 0.01, 0.02]}
excluded:
  - {stations: RIOP, from: 2011-02-01 06:00, to: 2011-02-02, reason: Cable cut}
`;

describe("study.yaml", () => {
  it("gives each value the type that its key needs", () => {
    expect(parse(FULL)).toEqual({
      title: "Vapor en el Ecuador, año 2011",
      language: "es",
      stations: ["RIOP", "BRAZ00BRA", "0759", "1E10"],
      dates: { from: "2011-01-01", to: "2011-12-31" },
      data: ["../products"],
      estimator: { preset: "gamit", cutoffDeg: 15, exclude: ["G04"], tieToClocks: true },
      tables: [{ files: ["*.csv"], timeZone: "-05:00" }],
      overrides: {
        RIOP: {
          position: { latDeg: -1.65, lonDeg: -78.65, heightM: 2817.2 },
          soundings: "72274",
          constraint: { sigmaEnuM: [0.01, 0.01, 0.02] },
        },
      },
      excluded: [{ stations: ["RIOP"], from: "2011-02-01T06:00", to: "2011-02-02", reason: "Cable cut" }],
    });
  });

  it.each(["", "# only a comment\n", "---\n"])("takes %j as no settings", (text) => expect(parse(text)).toEqual({}));

  it.each([
    ["Latin-1 with CRLF", Buffer.from(FULL.replaceAll("\n", "\r\n"), "latin1")],
    ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${FULL}`)],
    ["UTF-16", Buffer.from(`\uFEFF${FULL}`, "utf16le")],
  ])("reads %s", (_, bytes) => expect(parseSettings({ name: "study.yaml", bytes })).toEqual(parse(FULL)));

  it.each([
    ["title: x\nstatoins: [A]", /study.yaml:2: .*"statoins".*Did you mean stations\?/],
    ["estimator:\n  mode: ppp\n  cutoff: 10", /:3: .*"cutoff" under estimator.*Did you mean cutoffDeg\?/],
    ["cutoff_deg: 10", /:1: .*cutoffDeg, indented under estimator/],
    ["estimator:\n  title: x", /:2: .*top level/],
    ["zzzzzz: 1", /The keys here are title, language/],
    ["estimator:\n  mapping: neill", /:2: estimator.mapping cannot be "neill". Did you mean niell\?/],
    ["estimator:\n  cutoffDeg: 7,5", /:2: .*decimal point/],
    ["estimator:\n  cutoffDeg: 95", /:2: .*at most 60/],
    ["estimator:\n  ztdKnotSpacingS: 7000", /:2: .*divide a day/],
    ["dates:\n  from: 2011-02-30", /:2: .*no such date/],
    ["dates:\n  from: 01/02/2011", /:2: .*year first/],
    ["dates:\n  from: 2011-02-03\n  to: 2011-02-01", /:3: .*swap/],
    [
      "excluded:\n  - {from: 2011-01-01, to: 2011-01-02, reason: a}\n  - {from: 2011-01-01, to: 2011-01-02}",
      /:3: excluded.reason is missing/,
    ],
    ["overrides:\n  riop:\n    name: x\n    antena: y", /:4: .*Did you mean antenna\?/],
    ["overrides:\n  riop:\n    position: [-1.65, -78.65, 2817]", /:3: .*keys here are latDeg, lonDeg, heightM/],
    ["estimator:\n\tmode: ppp", /:2: .*Indent with spaces/],
    ["title: a\ntitle: b", /:2: .*Keep one/],
    ["title: a\nignore: *.csv", /:2: .*quotes/],
    ["fetch:\n  archives: {cddis: ftp://x}", /:2: .*https:/],
    ["just words", /:1: .*keys and values/],
  ])("names the line and the mend for %j", (text, message) => expect(() => parse(text)).toThrow(message));

  it("reads false where a key takes an address or false", () => {
    expect(parse("fetch: {archives: {cddis: false}}")).toEqual({ fetch: { archives: { cddis: false } } });
  });

  it("lists every fault at once", () => {
    expect(() => parse("titel: x\nlanguage: fr")).toThrow(/:1: .*title\?\nstudy.yaml:2: .*en, es/);
  });

  it("survives damage", () => expectSurvivesDamage(textSource(FULL, "study.yaml"), parseSettings, { runs: 150 }));
});

describe("settings", () => {
  it("lays flags over the file, and both over the preset", () => {
    const settings = withOverrides(parse(FULL), {
      estimator: { samplingS: 30 },
      overrides: { RIOP: { name: "Riobamba" } },
    });
    expect(estimatorSettings(settings)).toMatchObject({ samplingS: 30, cutoffDeg: 15, mapping: "niell" });
    expect(settings.overrides?.RIOP).toMatchObject({ name: "Riobamba", soundings: "72274" });
  });

  it("reads times as UTC, and a closing date as its whole day", () => {
    expect(periodMs({ from: "2011-02-01T06:00", to: "2011-02-02" })).toEqual({
      fromMs: Date.UTC(2011, 1, 1, 6),
      toMs: Date.UTC(2011, 1, 3) - 1,
    });
  });
});
