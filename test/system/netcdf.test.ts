// Unidata's own programs read the NetCDF that `pw` writes, and write the NetCDF that it reads.
import { execFileSync } from "node:child_process";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GRAVITY, hpaAt, kelvinAt, madeEra5 } from "../support/made-era5.js";
import { runCli } from "../support/run-cli.js";
import { scratchFolder } from "../support/sources.js";

const DELAYS = `station,time,ztd_mm,latitude,longitude,height
RIOP,2011-01-02T00:00:00Z,1800,-1.65,-78.65,2817
RIOP,2011-01-02T01:00:00Z,1810,-1.65,-78.65,2817
GYEC,2011-01-02T01:00:00Z,2200,-2.15,-79.89,35
GYEC,2011-01-02T02:00:00Z,2210,-2.15,-79.89,35
`;

function folderWithDelays() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "ztd.csv"), DELAYS);
  return (name: string) => join(folder, name);
}

const columnOf = (csv: string, at: number) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",")[at]);

test("ncdump finds CF time series with the values of the CSV, and pw reads them back", () => {
  const path = folderWithDelays();
  expect(runCli(["pw", path("ztd.csv"), "--format", "netcdf", "--out", path("pw.nc")]).status).toBe(0);
  const dump = execFileSync("ncdump", ["-t", path("pw.nc")], { encoding: "utf8" });
  const valuesOf = (name: string) =>
    new RegExp(`\\n ${name} =([^;]*);`)
      .exec(dump)![1]
      .split(",")
      .map((cell) => cell.trim());
  for (const line of [
    ':featureType = "timeSeries"',
    'pw_mm:units = "mm"',
    'pw_mm:standard_name = "lwe_thickness_of',
    "flags:flag_masks = 1, 2, 4,",
  ])
    expect(dump).toContain(line);
  expect([valuesOf("station"), valuesOf("time")[2]]).toEqual([['"GYEC"', '"RIOP"'], '"2011-01-02 02"']);
  const csv = runCli(["pw", path("ztd.csv")]).stdout;
  expect(valuesOf("pw_mm").map((cell) => (cell === "_" ? cell : Number(cell)))).toEqual([
    "_",
    ...columnOf(csv, 6).map((cell) => expect.closeTo(Number(cell), 2)),
    "_",
  ]);
  expect(valuesOf("flags").map((cell) => cell !== "0")).toEqual([false, true, true, false, false, false]);
  expect(columnOf(runCli(["pw", path("pw.nc")]).stdout, 6)).toEqual(columnOf(csv, 6));
});

test("NetCDF-4 gives what NetCDF-3 does, and one that is cut off is named and passed over", () => {
  const path = folderWithDelays();
  writeFileSync(
    path("3.nc"),
    madeEra5({ sp: ({ hour }) => 100 * hpaAt(2500) + 50 * hour, t2m: () => kelvinAt(2500), z: () => GRAVITY * 2500 }),
  );
  execFileSync("nccopy", ["-k", "nc4", "-d", "1", "-s", path("3.nc"), path("4.nc")]);
  const [classic, hdf5] = ["3.nc", "4.nc"].map((name) => runCli(["pw", path("ztd.csv"), path(name)]).stdout);
  expect(columnOf(hdf5, 10)).toEqual(["gpt", "gpt", "era5", "era5"]);
  expect(hdf5).toBe(classic);
  truncateSync(path("4.nc"), readFileSync(path("4.nc")).length - 100);
  const { status, stderr } = runCli(["pw", path("ztd.csv"), path("4.nc")]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/4\.nc: The NetCDF file is cut short/)]);
});
