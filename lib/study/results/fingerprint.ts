// Keys for whatever is derived from a study's results. They read no series, so they are quick.
import { entriesFor } from "../settings/settings.js";
import { readQuality, readSolution } from "../solve/day-records.js";
import { plannedDaysOf, type PlannedStation } from "../solve/plan.js";
import type { Study, StudyInputs } from "../study.js";
import {
  delayPartsOf,
  LINKABLE_KINDS,
  type LinkInputs,
  linkedParts,
  reanalysisSetsOf,
  statedPosition,
} from "./links.js";
import { weatherGridFiles } from "./weather-grids.js";

/** A failure of the machine is stored under the same name as the result that will replace it. */
function dayKey({ store }: Pick<Study, "store">, planned: PlannedStation): unknown[] {
  const isTransient =
    readSolution(store, planned.solutionRecord)?.isTransient || readQuality(store, planned)?.isTransient;
  return [planned.solutionRecord, planned.qualityRecord, isTransient ?? false];
}

/** Changes whenever `loadDayDetail` could give something else. */
export function dayFingerprint(study: StudyInputs, station: string, mjd: number): string {
  const planned = plannedDaysOf(study, station).get(mjd)?.planned;
  return study.store.digest([study.store.release, planned && dayKey(study, planned)]);
}

/** Changes whenever `loadStation` could give something else, and not for another station's sake. */
export function stationFingerprint(study: LinkInputs, station: string): string {
  const { dates, intervalS, weather, quality, overrides, excluded } = study.settings;
  const parts = [delayPartsOf(study, station), ...LINKABLE_KINDS.map((kind) => linkedParts(study, station, kind))];
  return study.store.digest([
    study.store.release,
    station,
    [dates, intervalS, weather, quality, overrides?.[station], entriesFor(station, excluded)],
    statedPosition(study, station),
    parts.map((ofKind) => ofKind.map(({ record, section, owner }) => [record, section, owner])),
    // Any of them may hold the orography of those that the station uses.
    reanalysisSetsOf(study).flatMap(({ parts }) => parts.map(({ record, section }) => [record, section])),
    weatherGridFiles(study).map(({ id }) => id),
    Array.from(plannedDaysOf(study, station).values(), ({ planned }) => dayKey(study, planned)),
  ]);
}
