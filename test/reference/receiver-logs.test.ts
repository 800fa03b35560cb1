import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { readSources } from "../../lib/study/disk/read-files.js";
import { readObservations } from "../../lib/formats/rinex/read-observations.js";
import { casePaths, difference, realCase, solveCase, summarise } from "../support/real-cases.js";
import { asUbx } from "../support/receiver-logs.js";
import { runCli } from "../support/run-cli.js";
import { put } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

it("a real day that is encoded as UBX gives the RINEX day's delays", () => {
  const day = realCase("esbc-2020-177");
  const [rinex] = casePaths(day, (name) => /_MO\./.test(name));
  const observations = readObservations(readSources(rinex)[0], () => undefined);
  const { antennaType, radome, eccentricityEnuM } = observations.header;
  const folder = scratchFolder();
  put(folder, "esbc.ubx", Buffer.concat(asUbx(observations, ["G1C", "G2W", "E1C", "E5Q"])));
  put(
    folder,
    "study.yaml",
    JSON.stringify({ overrides: { ESBC: { antenna: antennaType, radome, eccentricityEnuM } } }),
  );
  // A u-blox has one mode on each band, so the RINEX day keeps only those.
  const alike = join(scratchFolder(), "esbc.rnx");
  runCli(["edit", rinex, "--observables", "C1C,L1C,C2W,L2W,C5Q,L5Q", "--out", alike]);
  const products = casePaths(day, (name) => name !== basename(rinex));
  const [fromLog, fromRinex] = [folder, alike].map((path) =>
    solveCase(day, ["--systems", "G,E"], [path, ...products]).delays.get("ESBC")!,
  );
  const { count, maxMm } = summarise(difference(fromLog, fromRinex));
  expect(count).toBeGreaterThan(280);
  expect(maxMm).toBeLessThan(0.1);
});
