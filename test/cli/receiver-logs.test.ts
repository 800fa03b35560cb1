import { describe, expect, it } from "vitest";
import { readObservations } from "../../lib/formats/rinex/read-observations.js";
import { csvRecords } from "../support/csv-records.js";
import { asUbx, msm, signalAt } from "../support/receiver-logs.js";
import { runCli } from "../support/run-cli.js";
import { dayFiles, fileOf, opened, put, STATIONS } from "../support/simulated-study.js";
import { failOnWarning, scratchFolder, textSource } from "../support/sources.js";

const DAY = readObservations(textSource(fileOf(0, "AAAA").text), failOnWarning);

function folderWithProducts() {
  const folder = scratchFolder();
  for (const { name, text } of dayFiles(0).slice(STATIONS.length)) put(folder, name, text);
  return folder;
}

describe("a receiver's log", () => {
  it("in two parts, with a clock that is off the second, gives one station's flagged PW", () => {
    const folder = folderWithProducts();
    // A clock that is 2 ms behind shortens each range by as much.
    const lagM = 2 * 299_792.458;
    const tracks = structuredClone(DAY.tracks);
    const cyclesPerM: Record<string, number> = { L1C: 1575.42 / 299.792_458, L2W: 1227.6 / 299.792_458 };
    for (const [code, { values }] of tracks.flatMap(({ columns }) => [...columns]))
      values.forEach((value, row) => (values[row] = value - lagM * (cyclesPerM[code] ?? 1)));
    const epochs = asUbx({ ...DAY, tracks, epochFraction: DAY.epochFraction.map(() => -0.002) }, ["G1C", "G2W"]);
    put(folder, "roof_00.ubx", Buffer.concat(epochs.slice(0, 49)));
    put(folder, "roof_12.ubx", Buffer.concat(epochs.slice(48)));
    const rows = csvRecords<{ station: string; ztd_mm: number; flags: string }>(
      runCli(["pw", folder, "--uncalibrated-antenna"]).stdout,
    );
    expect(new Set(rows.map(({ station, flags }) => `${station} ${flags}`))).toEqual(
      new Set(["ROOF antenna_uncalibrated"]),
    );
    expect(rows.length).toBeGreaterThan(280);
    expect(Math.abs(rows[144].ztd_mm - STATIONS[0].ztdMm(43_200))).toBeLessThan(20);
    const edited = runCli(["edit", folder, "--interval", "3600"]).stdout;
    expect(edited.match(/^> /gm)).toHaveLength(24);
  });

  it("that states no week takes it from the orbits beside it or a flag, and is otherwise refused", async () => {
    const folder = folderWithProducts();
    const epochs = [0, 30, 60].map((step) => msm(7, DAY.epochSecond[8] + step, [signalAt("G07", "1C", 21e6)]));
    const path = put(folder, "base.rtcm3", Buffer.concat(epochs));
    const told = "states no week; by the orbit files it starts on 2011-03-15.";
    expect((await opened(folder)).told).toContain(`base.rtcm3 ${told}`);
    expect(runCli(["qc", folder, "--json"])).toMatchObject({
      stdout: expect.stringContaining("2011-03-15"),
      stderr: expect.stringContaining(told),
    });
    expect(runCli(["edit", path])).toMatchObject({ status: 1, stderr: expect.stringContaining("--log-date") });
    expect(runCli(["edit", path, "--log-date", "2011-03-21"]).stdout).toContain("> 2011 03 22 02 00 30.0000000");
    expect(runCli(["edit", path, "--log-date", "2011-02-30"]).stderr).toContain("Give a date such as");
    expect(runCli(["teqc", "+qc", path]).stderr).toContain("Give it to `gnss-vapor qc`");
    put(folder, "study.yaml", "logDate: 2011-03-22");
    expect((await opened(folder)).told.join()).toContain("2011-03-22");
  });
});
