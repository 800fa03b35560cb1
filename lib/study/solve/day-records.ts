// A station-day is stored as two records, its solution and its quality check, because they go stale apart. The bulky
// part of each is a second section.
import { joinDays } from "../../estimate/join-days.js";
import type { DayFailure } from "../../estimate/solution.js";
import type { QualityReport } from "../../quality/report.js";
import type { Store } from "../cache/store.js";
import type { StudyInputs } from "../study.js";
import type { JobResult, NetworkSummary, Outcome, ObservedDays, SolvedDay } from "./day-job.js";
import { type Basis, type PlannedDay, plannedDaysOf, type PlannedStation } from "./plan.js";

export const DETAIL_SECTION = 1;

export interface SolutionRecord extends Outcome {
  result: SolvedDay | DayFailure;
  observedDays?: ObservedDays;
  basis: Basis;
  writtenMs: number;
}

export interface QualityRecord extends Pick<Outcome, "isTransient"> {
  report?: QualityReport;
}

export const readSolution = (store: Store, record: string): SolutionRecord | undefined =>
  store.read(record) as SolutionRecord | undefined;

/** As stored, but a day too short by itself is judged with its neighbours, as far as they have been solved. */
export function readOutcome(
  study: StudyInputs,
  { solutionRecord }: PlannedStation,
): SolutionRecord["result"] | undefined {
  const result = readSolution(study.store, solutionRecord)?.result;
  if (result?.status !== "failed" || !result.piece) return result;
  const [before, after] = [result.mjd - 1, result.mjd + 1]
    .map((mjd) => plannedDaysOf(study, result.station).get(mjd))
    .map((day) => day && readSolution(study.store, day.planned.solutionRecord)?.result);
  return joinDays(result, before, after);
}

export const readQuality = (store: Store, { qualityRecord }: PlannedStation): QualityRecord | undefined =>
  store.read(qualityRecord) as QualityRecord | undefined;

export const readNetwork = (store: Store, { networkRecord }: PlannedDay): Partial<NetworkSummary> | undefined =>
  networkRecord === undefined ? {} : (store.read(networkRecord) as Partial<NetworkSummary> | undefined);

export interface Need {
  planned: PlannedStation;
  needsSolution: boolean;
  needsQuality: boolean;
}

export function storeResult(store: Store, day: PlannedDay, needs: Need[], { stations, network }: JobResult): void {
  needs.forEach(({ planned, needsSolution, needsQuality }, index) => {
    const { result, residuals, quality, observedDays, problems, isTransient } = stations[index];
    if (needsQuality) {
      const record: QualityRecord = { report: quality?.report, isTransient };
      store.write(planned.qualityRecord, [record, quality?.detail ?? null]);
    }
    if (needsSolution && result) {
      const record: SolutionRecord = {
        result,
        observedDays,
        problems,
        isTransient,
        basis: planned.basis,
        writtenMs: Date.now(),
      };
      store.write(planned.solutionRecord, [record, residuals ?? null]);
    }
  });
  if (day.networkRecord && needs.some(({ needsSolution }) => needsSolution))
    store.write(day.networkRecord, [network ?? {}]);
}

/** What is left to do of a day. A network is solved whole or not at all. */
export function needsOf(store: Store, day: PlannedDay, checksQuality: boolean): Need[] {
  const isDue = (record?: Pick<Outcome, "isTransient">): boolean => record?.isTransient ?? true;
  const unsolved = day.stations.map(({ solutionRecord }) => isDue(readSolution(store, solutionRecord)));
  const isNetworkDue = day.networkRecord !== undefined && (unsolved.includes(true) || !readNetwork(store, day));
  return day.stations
    .map((planned, index) => ({
      planned,
      needsSolution: isNetworkDue || unsolved[index],
      needsQuality: checksQuality && isDue(readQuality(store, planned)),
    }))
    .filter(({ needsSolution, needsQuality }) => needsSolution || needsQuality);
}

/** Removes the earlier results of the planned days. Those of days outside the plan stay, in case they come back. */
export function retireSuperseded(store: Store, plan: PlannedDay[]): void {
  const current = new Set(
    plan.flatMap(({ stations, networkRecord }) => [
      ...stations.flatMap((planned) => [planned.solutionRecord, planned.qualityRecord]),
      ...(networkRecord ? [networkRecord] : []),
    ]),
  );
  const dayOf = (name: string): string => name.slice(0, name.lastIndexOf("."));
  const days = new Set(Array.from(current, dayOf));
  for (const group of new Set(Array.from(current, (name) => name.slice(0, name.lastIndexOf("/"))))) {
    for (const name of store.list(group).map((entry) => `${group}/${entry}`)) {
      if (!current.has(name) && days.has(dayOf(name))) store.retire(name);
    }
  }
}
