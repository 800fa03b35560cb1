import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { templateFromGamit } from "../../lib/compat/gamit/from-gamit.js";
import { settingsText } from "../../lib/study/settings/settings-text.js";
import { parseSettings, readSettings } from "../../lib/study/settings/read-settings.js";
import { expectSurvivesDamage } from "../support/damage.js";
import { runCli } from "../support/run-cli.js";
import { scratchFolder, textSource } from "../support/sources.js";

const TABLES = {
  "sestbl.": `Processing Agency = EXAMPLE
Interval zen = 0.5 ; half an hour
 Interval zen = 6 ; a comment, for it starts with a blank
Zenith Constraints = .25
Zenith Variation = 0.01 100.
Elevation  CUTOFF=15.
Atmospheric gradients = Yes
Number gradients = 5
Gradient Constraints = 0.02
Gradient Constraints = 0.05
DMap = NMFH
WMap = NMFW
Met obs source = RNX UFL GPT 50
Ion model = GMAP
Decimation Factor = 4
`,
  "process.defaults": " set sint = '15'\n",
  "sites.defaults": `# a comment
 all_sites ecua xstinfo
 riop_gps ecua ftprnx xsite:2010_032-2010_366
 glps_gps ecua localrx
 0759 ecua ftprnx
 bad1_gps ecua ftprnx xsite
 temp_gps expt ftprnx
`,
  "sittbl.": `SITE              FIX    --COORD.CONSTR.--
     << regional >>
ALL               NNN    100.  100.  100.
RIOP RIOP_GPS     NNN    0.001 0.002 0.010
0759              NNY    0.5 0.5 9.
ALGO              NNN    0.05 0.05 0.05
`,
};

function tablesFolder(tables: Record<string, string | Uint8Array>) {
  const folder = join(scratchFolder(), "tables");
  mkdirSync(folder);
  for (const [name, text] of Object.entries(tables)) writeFileSync(join(folder, name), text);
  return folder;
}

function convert(tables: Record<string, string>, experiment?: string) {
  const folder = tablesFolder(tables);
  return templateFromGamit(folder, folder, experiment);
}

test("the command carries the three tables over, and lists the rest", () => {
  const tables = tablesFolder({ ...TABLES, "station.info": "*SITE\n" });
  symlinkSync("/no/such/gg/tables/otl.grid", join(tables, "otl.grid"));
  const { status, stderr } = runCli(["init", "study", "--from-gamit", "."], { cwd: join(tables, "..") });
  expect(status).toBe(0);
  expect(readSettings(join(tables, "../study/study.yaml"))).toEqual({
    stations: ["RIOP", "GLPS", "0759"],
    data: ["../tables/station.info"],
    estimator: {
      ...{
        preset: "gamit",
        mode: "network",
        cutoffDeg: 15,
        samplingS: 60,
        mapping: "niell",
        secondOrderIonosphere: true,
      },
      ...{ ztdKnotSpacingS: 1800, ztdPriorSigmaMm: 250, ztdRandomWalkMmPerSqrtHour: 10 },
      ...{ gradientKnotSpacingS: 21_600, gradientPriorSigmaMm: 0.6724 },
    },
    weather: { source: "auto", model: "gpt" },
    overrides: {
      RIOP: { constraint: { sigmaEnuM: [0.002, 0.001, 0.01] } },
      "0759": { constraint: { sigmaEnuM: [0.5, 0.5, 0.0001] } },
    },
    excluded: [{ stations: ["RIOP"], from: "2010-02-01", to: "2010-12-31", reason: expect.stringContaining("xsite") }],
  });
  expect(stderr.split("\n").filter((line) => line.startsWith("  "))).toEqual([
    "  sestbl.:1 Processing Agency = EXAMPLE",
    "  sestbl.:10 Gradient Constraints = 0.05 (sestbl.:9 comes first)",
    "  sites.defaults:7 temp_gps expt ftprnx (another experiment)",
    "  sittbl. has 1 more sites, which are not among the stations",
  ]);
});

test("tables saved on Windows give the same study", () => {
  const saved = Object.entries(TABLES).map(([name, text]) => [
    name.replace(/\.$/, ""),
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  ]);
  expect(convert(Object.fromEntries(saved)).settings).toEqual(convert(TABLES).settings);
});

test("a folder without tables is refused", () => {
  expect(() => convert({ "notes.txt": "" })).toThrow("There is no sestbl.");
});

describe("sestbl.", () => {
  test("where it is silent, GAMIT's defaults hold", () => {
    expect(convert({ "sestbl.": "Number Zen = 25\nNumber gradients = 2\n" }).settings).toEqual({
      estimator: { preset: "gamit", mode: "network", mapping: "gmf", ztdKnotSpacingS: 3600, gradientKnotSpacingS: 0 },
      weather: { source: "model", model: "gpt" },
    });
  });

  test.each([
    "Interval zen = 5",
    "Interval zen =",
    "Elevation Cutoff = high",
    "Elevation Cutoff = 0",
    "DMap = CFA",
    "WMap = VMF1",
    "Choice of Observable = L1_ONLY",
    "Choice of Experiment = RELAX.",
  ])("%s is listed with a reason, and changes nothing", (line) => {
    const { settings, ignored } = convert({ "sestbl.": line });
    expect(settings).toEqual(convert({ "sestbl.": "" }).settings);
    expect(ignored).toEqual([expect.stringContaining(`sestbl.:1 ${line} (`)]);
  });

  test("VMF1 is kept, with a note on the files that it needs", () => {
    const { settings, notes } = convert({
      "sestbl.pwv": "DMap = VMF1\nMet obs source = UFL GPT 50\nUse map.grid = Y\n",
    });
    expect(settings).toMatchObject({ estimator: { mapping: "vmf1" }, weather: { source: "model", model: "vmf1" } });
    expect(notes.join()).toContain("TU Wien's files");
  });
});

describe("sites and constraints", () => {
  test("one experiment can be chosen", () => {
    const tables = { "sites.defaults": " aaaa_gps one1 ftprnx\n bbbb_gps two2 ftprnx\n" };
    expect([undefined, "TWO2"].map((name) => convert(tables, name).settings.stations)).toEqual([
      ["AAAA", "BBBB"],
      ["BBBB"],
    ]);
  });

  test("exclusions alone do not narrow the study to their sites", () => {
    const { settings, ignored } = convert({
      "sites.defaults": " aaaa_gps ecua xsite\n bbbb_gps ecua xsite:2011_005 xsite:2011_400\n",
    });
    expect(settings.stations).toBeUndefined();
    expect(settings.excluded).toMatchObject([
      { stations: ["AAAA"], from: "1980-01-06" },
      { stations: ["BBBB"], from: "2011-01-05", to: "2011-01-05" },
    ]);
    expect(ignored).toEqual([expect.stringContaining("sites.defaults:2 xsite:2011_400")]);
  });

  test("a tight ALL holds every station, and the long table's other columns are listed", () => {
    const sittbl = "SITE  FIX WFILE --COORD.CONSTR.-- --EPOCH-- CUTOFF\nALL   NNN NONE  0.1 0.2 0.3  001- *  15.0\n";
    const { settings, ignored } = convert({ "sites.defaults": " aaaa_gps ecua ftprnx\n", "sittbl.": sittbl });
    expect(settings.overrides).toEqual({ AAAA: { constraint: { sigmaEnuM: [0.2, 0.1, 0.3] } } });
    expect(ignored).toEqual([expect.stringContaining("only FIX and the coordinate constraints")]);
  });
});

test.each(["sestbl.", "sittbl.", "sites.defaults"] as const)("a damaged %s still gives a valid study.yaml", (name) => {
  const folder = tablesFolder(TABLES);
  const convertDamaged = ({ bytes }: { bytes: Uint8Array }) => {
    writeFileSync(join(folder, name), bytes);
    const template = templateFromGamit(folder, folder);
    expect(parseSettings(textSource(settingsText(template), "other"))).toEqual(template.settings);
  };
  expectSurvivesDamage(textSource(TABLES[name], name), convertDamaged, { runs: 25 });
});
