// The `pw` command in stages, each of which keeps its work, so that a changed setting redoes only what follows it.
import type { Ingredients } from "../atmosphere/ingredients.js";
import { convertToPw, type PwOptions } from "../atmosphere/precipitable-water.js";
import { describeDay } from "../estimate/describe.js";
import { Failure } from "../formats/failure.js";
import { type OutputFormat, writePw } from "../formats/output/write-pw.js";
import { describeProblem, InputError } from "../formats/problem.js";
import type { SiteDayDetail } from "../site/contract/day-detail.js";
import { SITE_FORMAT_VERSION } from "../site/contract/study.js";
import type { DayRow } from "../site/contract/tables.js";
import { dayDetail } from "../site/tables/day-detail.js";
import { dayRow } from "../site/tables/days.js";
import { MemoryStore } from "../study/cache/store.js";
import { takeInventory } from "../study/inventory/take-inventory.js";
import type { Reporter } from "../study/reporter.js";
import { stationsOf } from "../study/results/links.js";
import { loadDayDetail, loadSolution } from "../study/results/load-days.js";
import { checkedDay } from "../study/results/load-station.js";
import { requireDelays, stationsWithPw } from "../study/results/stations-with-pw.js";
import type { StudySettings } from "../study/settings/settings.js";
import { InputReader } from "../study/solve/input-reader.js";
import { plannedDaysOf, planOf } from "../study/solve/plan.js";
import { processStudy } from "../study/solve/process-study.js";
import { warnOfProblems } from "../study/solve/solve-days.js";
import type { Study } from "../study/study.js";
import { mjdFromUnixMs } from "../time/calendar.js";
import { type FileUse, fileUses } from "./file-uses.js";
import { type MissingFile, missingFiles } from "./missing-files.js";

/** Enough for a few station-days with their products. Longer runs read their files again. */
const FILES_KEPT_PARSED = 24;
/** The page chooses the conversion later, so the grids that one of them needs are read. */
const SETTINGS: StudySettings = { weather: { conversion: "tm-grid" } };

export interface Survey {
  uses: FileUse[];
  missing: MissingFile[];
  /** As the command prints them. */
  messages: string[];
}

export interface Run {
  /** Every station that has observations or delays. One that gave no PW has no ingredients. */
  stations: { id: string; mjds: number[]; ingredients?: Ingredients }[];
  messages: string[];
}

export type Progress = (done: number, total: number) => void;

function reporterInto(messages: Set<string>, progress?: Progress): Reporter {
  return { tell: (text) => messages.add(text), warn: (problem) => messages.add(describeProblem(problem)), progress };
}

async function tellFailedDays(study: Study): Promise<void> {
  for (const day of planOf(study)) {
    for (const planned of day.stations) {
      const { result, problems } = await loadSolution(study, { day, planned });
      warnOfProblems(study, day, planned, problems);
      if (result.status === "failed") study.reporter.tell(describeDay(result));
    }
  }
}

/** Each method needs the one above it to have run. */
export class Stages {
  private study!: Study;
  private solved: Ingredients[] = [];

  /** Tells the files apart, from their first lines. */
  async survey(paths: string[], nowMs = Date.now()): Promise<Survey> {
    const messages = new Set<string>();
    const [store, reader, reporter] = [new MemoryStore(), new InputReader(FILES_KEPT_PARSED), reporterInto(messages)];
    const opened = { folder: ".", paths, settings: SETTINGS, store, reader, reporter, threads: 1 };
    this.study = { ...opened, givenSettings: SETTINGS, ...(await takeInventory(opened)) };
    const missing = missingFiles(planOf(this.study), mjdFromUnixMs(nowMs));
    return { uses: fileUses(paths, this.study.inventory), missing, messages: [...messages] };
  }

  async solve(estimator: StudySettings["estimator"], progress?: Progress): Promise<Run> {
    const messages = new Set<string>();
    const settings = { ...SETTINGS, estimator };
    // Days are planned once for each inventory, so new settings need a copy of it.
    const inventory = { ...this.study.inventory };
    const study = {
      ...this.study,
      inventory,
      settings,
      givenSettings: settings,
      reporter: reporterInto(messages, progress),
    };
    [this.study, this.solved] = [study, []];
    try {
      requireDelays(study, study.paths);
      await processStudy(study, { quality: false });
      await tellFailedDays(study);
      for await (const { ingredients } of stationsWithPw(study)) this.solved.push(ingredients);
    } catch (error) {
      if (!(error instanceof Failure || error instanceof InputError)) throw error;
      messages.add(error.message);
    }
    const stations = stationsOf(study).map((id) => ({
      id,
      mjds: [...plannedDaysOf(study, id).keys()],
      ingredients: this.solved.find(({ station }) => station === id),
    }));
    return { stations, messages: [...messages] };
  }

  /** The command's output for the last run. */
  async write(format: OutputFormat, weather: PwOptions): Promise<string> {
    const stations = this.solved.map((ingredients) => ({ ingredients, pw: convertToPw(ingredients, weather) }));
    let text = "";
    for await (const piece of writePw(format, stations)) text += piece;
    return text;
  }

  /** One day of the last run, as the Quality page has it. Its observations are checked now, and only once. */
  async inspect(station: string, mjd: number): Promise<{ day: DayRow; detail: SiteDayDetail } | undefined> {
    const stationDay = plannedDaysOf(this.study, station).get(mjd);
    if (!stationDay) return undefined;
    const day = await checkedDay(this.study, { ...stationDay, ...(await loadSolution(this.study, stationDay)) });
    const origin = { formatVersion: SITE_FORMAT_VERSION, simulated: false };
    return { day: dayRow(day), detail: dayDetail(day, await loadDayDetail(this.study, station, mjd), origin) };
  }
}
