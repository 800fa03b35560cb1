// The command on two simulated days of two stations. The reference lies 50 mm along x from their true places.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { readSinex } from "../../lib/formats/stations/sinex.js";
import { writeSinex } from "../../lib/formats/stations/write-sinex.js";
import { add } from "../../lib/geodesy/vector.js";
import { referenceOf } from "../positions/simulated-positions.js";
import { csvRecords } from "../support/csv-records.js";
import { expectNear } from "../support/expect-near.js";
import { runCli } from "../support/run-cli.js";
import { MJD } from "../support/simulated-day.js";
import { put, putDays, STATIONS } from "../support/simulated-study.js";
import { failOnWarning, scratchFolder, textSource } from "../support/sources.js";

const root = mkdtempSync(join(tmpdir(), "gnss-vapor-test-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const study = putDays(join(root, "study"), [0, 1]);
const shiftedM = Object.fromEntries(STATIONS.map(({ station, positionM }) => [station, add(positionM, [0.05, 0, 0])]));
const referenceText = writeSinex({
  ...referenceOf(shiftedM, MJD),
  createdMjd: MJD,
  reference: {},
  comments: [],
  covariances: [],
});
const reference = put(root, "frame.snx", referenceText);
put(
  study,
  "study.yaml",
  "simulated: true\nframe:\n  reference: ../frame.snx\n  stations: [AAAA, BBBB]\nsteps:\n  - { stations: [BBBB], date: 2011-03-16, reason: =new mast }\n",
);

const positions = (...flags: string[]) => runCli(["positions", study, "--threads", "1", ...flags]);
const xyzOf = ({ x_m, y_m, z_m }: Record<string, number>) => [x_m, y_m, z_m];

describe("gnss-vapor positions", () => {
  it("prints daily and combined coordinates, in the frame of the orbits with --no-tie", () => {
    const { status, stdout, stderr } = positions("--no-tie");
    const rows = csvRecords(stdout);
    expect([status, rows.map(({ station, solution, days }) => `${station} ${solution} ${days}`).slice(0, 3)]).toEqual([
      0,
      ["AAAA daily 1", "AAAA daily 1", "AAAA combined 2"],
    ]);
    expectNear(xyzOf(rows[2]), STATIONS[0].positionM, 0.012);
    expect(rows[2]).toMatchObject({
      from: "2011-03-15",
      to: "2011-03-16",
      lat_deg: expect.closeTo(10, 6),
      flags: null,
    });
    expect(stderr).toMatch(/AAAA: 2 days; repeatability east \d[^]*with no tie/);
  });

  it("ties as study.yaml says, and writes SINEX by the ending of --out", () => {
    const out = join(root, "out.snx");
    expect(positions("--out", out).stderr).toMatch(/tied to frame.snx by 2 stations/);
    const text = readFileSync(out, "utf8");
    expect(text).toMatch(/from simulated data[^]*Tied to frame.snx[^]*MATRIX_ESTIMATE/);
    expectNear(readSinex(textSource(text), failOnWarning).solutions[0].positionM, shiftedM.AAAA, 0.012);
  });

  it("lets flags win over study.yaml, in network mode too", () => {
    const flags = [
      "--mode",
      "network",
      "--tie-to-clocks",
      "--days",
      "1",
      "--reference-stations",
      "aaaa",
      "--table",
      "helmert",
      "--format",
      "json",
    ];
    const ties = JSON.parse(positions(...flags).stdout);
    expect(ties).toHaveLength(4);
    expect(ties[0]).toMatchObject({ solution: "combined", to: "2011-03-15", used: 1, rx_mas: null });
    expectNear([ties[0].tx_mm, ties[0].ty_mm, ties[0].tz_mm], [50, 0, 0], 15);
  });

  it("adds steps to those of study.yaml, keeps a reason from being a formula, and warns of an unknown station", () => {
    const { stdout, stderr } = positions("--step", "aaaa,AAAB=2011-03-16", "--table", "steps");
    expect(csvRecords(stdout)).toMatchObject([
      { station: "AAAA", date: "2011-03-16" },
      { station: "BBBB", reason: "'=new mast" },
    ]);
    expect(stderr).toMatch(/warning: AAAB is named, but has no solved day/);
  });

  it("does not overwrite its reference", () => {
    expect([positions("--out", reference).status, readFileSync(reference, "utf8")]).toEqual([2, referenceText]);
  });

  it.each([
    [["--helmert", "5"], 2, /Give 3, 4, 6 or 7/],
    [["--step", "CONZ=2010-02-30"], 2, /as in CONZ=2010-02-27/],
    [["--no-tie", "--helmert", "7"], 2, /cannot be used with/],
    [["--table", "steps", "--format", "sinex"], 2, /SINEX cannot hold the steps table/],
    [["--reference", join(study, "study.yaml")], 1, /study.yaml:\d+: The file has no %=SNX line/],
  ])("refuses %j", (flags, status, message) => {
    expect(positions(...flags)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  });

  it("fails without observations", () => {
    expect(runCli(["positions", scratchFolder(), reference])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no RINEX observations/),
    });
  });
});
