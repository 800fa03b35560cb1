import { resolve } from "node:path";
import type { HelmertGroup } from "../../positions/positions.js";
import { inputsOfKind } from "../../study/inventory/inventory.js";
import { frameSettingsOf, studyPositions } from "../../study/positions.js";
import { someOf } from "../../study/reporter.js";
import type { StudySettings } from "../../study/settings/settings.js";
import { type EstimatorFlags, withoutUndefined } from "../estimator-options.js";
import { Failure } from "../../formats/failure.js";
import { openWithFlags, solveAndTell } from "../solve-paths.js";
import { refuseOverwriting, writeOutput } from "../write-output.js";
import { describePositions } from "./describe.js";
import { type OutputFlags, positionWriter } from "./output.js";

export interface PositionFlags extends EstimatorFlags, OutputFlags {
  days?: number;
  step?: StudySettings["steps"];
  minSpan?: number;
  reference?: string;
  referenceStations?: string[];
  helmert?: HelmertGroup[];
  outlierLimit?: number;
  /** Commander reports true when --no-tie is not given. */
  tie: boolean;
}

function frameOf(flags: PositionFlags): StudySettings["frame"] {
  const { days, helmert, outlierLimit, reference, referenceStations } = flags;
  const asksForTie = Boolean(reference ?? referenceStations ?? helmert);
  return withoutUndefined({
    days,
    helmert,
    outlierLimit,
    minSpanYears: flags.minSpan,
    reference: reference === undefined ? undefined : resolve(reference),
    stations: referenceStations,
    tie: asksForTie || (flags.tie ? undefined : false),
  });
}

export async function runPositions(paths: string[], flags: PositionFlags): Promise<void> {
  const write = positionWriter(flags);
  const study = await openWithFlags(paths, flags);
  const settings = frameSettingsOf(study, { frame: frameOf(flags), steps: flags.step });
  const reference =
    flags.reference ?? (study.settings.frame?.reference && resolve(study.folder, study.settings.frame.reference));
  const { files, series } = study.inventory;
  const inputs = new Set([...paths, ...[...files, ...series].map(({ path }) => path)]);
  refuseOverwriting([...inputs, ...(reference && settings.references?.length ? [reference] : [])], flags.out);
  if (inputsOfKind(study.inventory, "observations").length === 0) {
    throw new Failure(`There are no RINEX observations in ${someOf(paths)}. Positions are solved from them.`);
  }
  await solveAndTell(study);
  const analysis = await studyPositions(study, settings);
  if (analysis.daily.length === 0) throw new Failure("No station-day was solved; the lines above say why.");
  const named = [...(settings.stations ?? []), ...(flags.step ?? []).flatMap(({ stations }) => stations ?? [])];
  for (const station of new Set(named)) {
    if (analysis.stations.some((motion) => motion.station === station)) continue;
    study.reporter.tell(`warning: ${station} is named, but has no solved day. Check its spelling.`);
  }
  study.reporter.tell(describePositions(analysis));
  await writeOutput([write(analysis, study.settings.simulated ?? false)], flags.out);
}
