// A study's station coordinates, from its solved days and its SINEX files.
import { resolve } from "node:path";
import { analysePositions } from "../positions/analyse-positions.js";
import type { FrameSettings, PositionAnalysis } from "../positions/positions.js";
import { listedSteps } from "../positions/steps.js";
import { readSources } from "./disk/read-files.js";
import { InputError } from "../formats/problem.js";
import { readSinex } from "../formats/stations/sinex.js";
import type { SinexFile } from "../formats/stations/stations.js";
import { allStationFiles } from "./inventory/station-files.js";
import type { LinkInputs } from "./results/links.js";
import { type DayInputs, loadSolutions } from "./results/load-days.js";
import { mjdFromSetting, type StudySettings } from "./settings/settings.js";
import type { Study } from "./study.js";

type PositionSettings = Pick<StudySettings, "frame" | "steps">;

function readReference(path: string, { reporter }: Pick<Study, "reporter">): SinexFile {
  const file = readSources(path, reporter.warn)
    .map((source) => readSinex(source, reporter.warn))
    .find(({ solutions }) => solutions.length > 0);
  if (file) return file;
  throw new InputError({
    file: path,
    cause: "The file has no station coordinates.",
    remedy: "Give a SINEX file with a SOLUTION/ESTIMATE block.",
  });
}

/** Those of study.yaml, under `given`. A reference that is named serves whatever its date. */
export function frameSettingsOf(study: LinkInputs, given: PositionSettings = {}): Partial<FrameSettings> {
  const { tie = true, reference, ...frame } = { ...study.settings.frame, ...given.frame };
  const named = tie && reference !== undefined ? [readReference(resolve(study.folder, reference), study)] : undefined;
  const found = allStationFiles(study).sinex;
  const steps = [...(given.steps ?? []), ...(study.settings.steps ?? [])].map(({ date, ...step }) => ({
    ...step,
    mjd: mjdFromSetting(date),
  }));
  return {
    ...frame,
    ...(named && { maxReferenceAgeDays: Infinity }),
    stations: tie ? frame.stations : undefined,
    references: named ?? (tie ? found : []),
    steps: [...steps, ...listedSteps([...(named ?? []), ...found])],
  };
}

export async function studyPositions(
  study: DayInputs & LinkInputs,
  settings = frameSettingsOf(study),
): Promise<PositionAnalysis> {
  return analysePositions(await loadSolutions(study), settings);
}
