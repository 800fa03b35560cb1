// The ANTEX files that the products were made with.
import { rmSync } from "node:fs";
import { basename } from "node:path";
import { generationOf } from "../estimate/products/antennas.js";
import { antennaModelIn } from "../formats/products/fields.js";
import type { InputFile } from "../study/inventory/inventory.js";
import { readInput } from "../study/inventory/read-input.js";
import { gpsWeek } from "../time/gps-time.js";
import { antennaModelOf } from "./antenna-model.js";
import type { FetchRun } from "./fetch-run.js";
import { wasDownloaded } from "./ledger.js";
import type { Refusal } from "./refusal.js";

/** A model is issued again whenever a satellite is launched. A new issue makes every day stale, so it is taken seldom. */
const OUTDATED_AFTER_WEEKS = 26;

const ignore = (): void => undefined;
const weekOf = (model = ""): number => Number(/_(\d{4})/.exec(model)?.[1] ?? NaN);
const modelsOfFiles = new WeakMap<InputFile, string | undefined>();

function modelOfAntex(file: InputFile): string | undefined {
  if (!modelsOfFiles.has(file)) {
    modelsOfFiles.set(
      file,
      readInput(file as InputFile<"antennas">, ignore)?.model ?? antennaModelIn(basename(file.name)),
    );
  }
  return modelsOfFiles.get(file);
}

function heldOfGeneration({ local }: FetchRun, model: string, mjd: number): InputFile[] {
  const files = local.filesFor({ kind: "antennas", mjd });
  return files.filter((file) => generationOf(modelOfAntex(file)) === generationOf(model));
}

function modelFor({ local }: FetchRun, mjd: number): string {
  return antennaModelOf(mjd, (kind) => local.filesFor({ kind, mjd }));
}

/** One of the very issues that are named, else the generation's current one. */
export function obtainAntex(run: FetchRun, models: string[], mjd: number, refusals: Refusal[]): Promise<boolean> {
  return run.once(`antennas ${generationOf(models[0])}`, async () => {
    if (heldOfGeneration(run, models[0], mjd).length > 0) return true;
    for (const name of new Set([...models, models[0].replace(/_.*/, "")])) {
      if (await run.tryFor({ kind: "antennas", mjd, name }, run.templates("antennas"), refusals)) return true;
    }
    return false;
  });
}

/** One file for each generation, with the first day that needs it. */
export async function fetchAntex(run: FetchRun, mjd: number): Promise<void> {
  const name = modelFor(run, mjd);
  const refusals: Refusal[] = [];
  if (!(await obtainAntex(run, [name], mjd, refusals))) run.miss({ kind: "antennas", mjd, name }, refusals);
}

/** The first ANTEX file wins, so an outdated download has to go when a newer one comes. The user's own files stay. */
async function renew(run: FetchRun, model: string, mjd: number, folder: string): Promise<void> {
  const held = heldOfGeneration(run, model, mjd);
  // CODE's products name no issue.
  const neededWeek = weekOf(model) || gpsWeek(mjd).week;
  // No day has been solved with a file that has just come, so a later issue costs nothing.
  const slackWeeks = (file: InputFile): number => (run.local.isNew(file) && weekOf(model) ? 0 : OUTDATED_AFTER_WEEKS);
  const isOutdated = (file: InputFile): boolean =>
    neededWeek - weekOf(modelOfAntex(file)) > slackWeeks(file) && wasDownloaded(folder, file.path);
  if (held.length === 0 || !held.every(isOutdated)) return;
  const heldWeek = Math.max(...held.map((file) => weekOf(modelOfAntex(file))));
  const newer = (): InputFile[] =>
    heldOfGeneration(run, model, mjd).filter((file) => weekOf(modelOfAntex(file)) > heldWeek);
  for (const name of new Set([model, model.replace(/_.*/, "")])) {
    if (await run.tryFor({ kind: "antennas", mjd, name }, run.templates("antennas"), [], () => newer().length > 0))
      break;
  }
  const kept = newer().map(({ path }) => path);
  if (kept.length > 0) for (const { path } of held) if (!kept.includes(path)) rmSync(path);
}

/** Each generation's file is judged by the last of the ascending days that uses it. */
export async function renewAntennas(run: FetchRun, mjds: number[], folder: string): Promise<void> {
  if (run.skips("antennas")) return;
  const named = mjds.map((mjd) => ({ mjd, model: modelFor(run, mjd) }));
  for (const { mjd, model } of new Map(named.map((day) => [generationOf(day.model), day])).values()) {
    await renew(run, model, mjd, folder);
  }
}
