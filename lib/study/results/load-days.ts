// Reads stored station-days. Whatever has gone missing or bad since the study was processed is made again on the spot.
import { joinDays } from "../../estimate/join-days.js";
import type { DayFailure, Residuals } from "../../estimate/solution.js";
import type { QualityDetail } from "../../quality/report.js";
import type { NetworkSummary } from "../solve/day-job.js";
import { DETAIL_SECTION, type QualityRecord, type SolutionRecord } from "../solve/day-records.js";
import { type PlannedDay, plannedDaysOf, type PlannedStationDay, planOf } from "../solve/plan.js";
import { solveDays, type Solver } from "../solve/solve-days.js";
import type { StudyInputs } from "../study.js";
import type { DayDetail, SolvedDay } from "./results.js";

export type DayInputs = StudyInputs & Solver;

async function stored(
  study: DayInputs,
  { day, planned }: PlannedStationDay,
  record: string,
  section = 0,
): Promise<unknown> {
  const found = study.store.read(record, section);
  if (found !== undefined) return found;
  const needsQuality = record === planned.qualityRecord;
  const stations = day.networkRecord && !needsQuality ? day.stations : [planned];
  const needs = stations.map((station) => ({ planned: station, needsSolution: !needsQuality, needsQuality }));
  await solveDays({ ...study, reporter: { ...study.reporter, progress: undefined } }, [{ day, needs }]);
  return study.store.read(record, section);
}

export async function loadSolution(study: DayInputs, stationDay: PlannedStationDay): Promise<SolutionRecord> {
  return (await stored(study, stationDay, stationDay.planned.solutionRecord)) as SolutionRecord;
}

/** A station's days in order, each adjusted through its midnights. */
export async function* joinedSolutions(
  study: DayInputs,
  station: string,
): AsyncGenerator<PlannedStationDay & SolutionRecord> {
  const days = [...plannedDaysOf(study, station).values()];
  const load = async (index: number): Promise<SolutionRecord | undefined> =>
    days[index] && loadSolution(study, days[index]);
  let [before, own] = [await load(-1), await load(0)];
  for (let index = 0; own; index++) {
    const after = await load(index + 1);
    yield { ...days[index], ...own, result: joinDays(own.result, before?.result, after?.result) };
    [before, own] = [own, after];
  }
}

export async function loadQuality(study: DayInputs, stationDay: PlannedStationDay): Promise<QualityRecord> {
  return (await stored(study, stationDay, stationDay.planned.qualityRecord)) as QualityRecord;
}

export async function loadDayDetail(study: DayInputs, station: string, mjd: number): Promise<DayDetail> {
  const stationDay = plannedDaysOf(study, station).get(mjd);
  if (!stationDay) return {};
  const { solutionRecord, qualityRecord } = stationDay.planned;
  return {
    residuals: ((await stored(study, stationDay, solutionRecord, DETAIL_SECTION)) as Residuals | null) ?? undefined,
    quality: ((await stored(study, stationDay, qualityRecord, DETAIL_SECTION)) as QualityDetail | null) ?? undefined,
  };
}

/** All the stations of a day. In PPP each has a covariance of its own. */
interface DaySolutions extends Omit<NetworkSummary, "ambiguities">, Partial<Pick<NetworkSummary, "ambiguities">> {
  mjd: number;
  days: (SolvedDay | DayFailure)[];
}

export async function loadDay(study: DayInputs, day: PlannedDay): Promise<DaySolutions> {
  const days: DaySolutions["days"] = [];
  for (const planned of day.stations) days.push((await loadSolution(study, { day, planned })).result);
  const network = day.networkRecord ? await stored(study, { day, planned: day.stations[0] }, day.networkRecord) : {};
  const covariances = days.flatMap((result) =>
    result.status === "solved" ? [{ stations: [result.station], covarianceM2: result.positionCovarianceM2 }] : [],
  );
  return { mjd: day.mjd, days, covariances, notices: [], ...(network as Partial<NetworkSummary>) };
}

export async function loadSolutions(study: DayInputs): Promise<DaySolutions[]> {
  const solutions: DaySolutions[] = [];
  for (const day of planOf(study)) solutions.push(await loadDay(study, day));
  return solutions;
}
