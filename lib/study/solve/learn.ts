// Solving a day shows which days its files hold, and where they were made. Either can change the plan.
import { assignStations } from "../inventory/assign-stations.js";
import type { Store } from "../cache/store.js";
import type { Inventory } from "../inventory/inventory.js";
import { type Findings, storeFindings, withFindings } from "../inventory/learnt.js";
import type { Study } from "../study.js";
import { readSolution } from "./day-records.js";
import type { PlannedDay } from "./plan.js";

/** Taken from the stored results, so that findings that were lost come back. A file's first position stands. */
function newFindings(store: Store, { files }: Inventory, days: PlannedDay[]): Findings {
  const known = new Map(files.map((file) => [file.id, file]));
  const news: Findings = new Map();
  for (const { observations, solutionRecord } of days.flatMap(({ stations }) => stations)) {
    const { result, observedDays } = readSolution(store, solutionRecord) ?? {};
    for (const file of observations.map((planned) => known.get(planned.id) ?? planned)) {
      const observed = observedDays?.get(file.id);
      if (!observed) continue;
      const solvedM =
        file.solvedM ?? news.get(file.id)?.solvedM ?? (result?.status === "solved" ? result.positionM : undefined);
      if (solvedM !== file.solvedM || observed.fromMjd !== file.fromMjd || observed.toMjd !== file.toMjd)
        news.set(file.id, { ...observed, ...(solvedM && { solvedM }) });
    }
  }
  return news;
}

const gistOf = ({ files, series }: Inventory): string =>
  JSON.stringify([
    files.map((file) => [file.station, file.fromMjd, file.toMjd, file.positionM]),
    series.map(({ owner }) => owner),
  ]);

/** Brings the study's inventory and station ids up to date. True if its days must be planned again. */
export function learnFrom(
  days: PlannedDay[],
  study: Pick<Study, "store" | "inventory" | "settings" | "givenSettings">,
): boolean {
  const { store, inventory, givenSettings } = study;
  const news = newFindings(store, inventory, days);
  if (news.size === 0) return false;
  storeFindings(store, news);
  const next = assignStations({ ...inventory, files: withFindings(inventory.files, news) }, givenSettings);
  const hasChanged = gistOf(next.inventory) !== gistOf(inventory);
  // What is derived from an inventory is kept for as long as that object is the study's.
  if (hasChanged) Object.assign(study, next);
  else Object.assign(inventory, next.inventory);
  return hasChanged;
}
