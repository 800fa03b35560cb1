// What an antenna's calibration is worth: each real station, solved with it and without.
import { mean, median } from "d3-array";
import { openPaths } from "../../lib/study/open-study.js";
import { SILENT } from "../../lib/study/reporter.js";
import { stationsOf } from "../../lib/study/results/links.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import type { StudySettings } from "../../lib/study/settings/settings.js";
import { processStudy } from "../../lib/study/solve/process-study.js";
import { antexPaths, casePaths, type RealCase, realCases } from "../support/real-cases.js";
import { markdownTable } from "./support/measure.js";

async function solve(one: RealCase, overrides?: StudySettings["overrides"]) {
  const settings = {
    overrides,
    estimator: { exclude: one.exclude ?? [], uncalibratedAntenna: overrides !== undefined },
  };
  const study = await openPaths([...casePaths(one), ...antexPaths(one)], SILENT, { settings, threads: 1 });
  await processStudy(study, { quality: false });
  const stations = await Promise.all(stationsOf(study).map((station) => loadStation(study, station)));
  return stations.flatMap(({ station, ingredients, days }) => {
    const [solved] = days.map(({ result }) => result).filter((result) => result.status === "solved");
    const ztdMm = new Map(Array.from(ingredients?.timeMs ?? [], (timeMs, row) => [timeMs, ingredients!.ztdMm[row]]));
    return solved ? { station, antenna: solved.report.antenna, ztdMm } : [];
  });
}

export default async function uncalibratedBenchmark() {
  const biases = new Map<string, { antenna: string; biasMm: number }>();
  for (const one of realCases()) {
    const calibrated = await solve(one);
    const overrides = Object.fromEntries(calibrated.map(({ station }) => [station, { antenna: "WITHHELD" }]));
    for (const { station, ztdMm } of await solve(one, overrides)) {
      const right = calibrated.find((other) => other.station === station);
      if (!right || biases.has(station)) continue;
      biases.set(station, {
        antenna: right.antenna,
        biasMm: mean(ztdMm, ([timeMs, mm]) => mm - right.ztdMm.get(timeMs)!)!,
      });
    }
  }
  return markdownTable(
    ["Station", "Antenna", "ZTD without its calibration, less with it (mm)"],
    [
      ...Array.from(biases, ([station, { antenna, biasMm }]) => [station, antenna, biasMm.toFixed(1)]),
      ["Median size", "", median(biases.values(), ({ biasMm }) => Math.abs(biasMm))!.toFixed(1)],
    ],
  );
}
