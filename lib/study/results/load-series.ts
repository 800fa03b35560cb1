import { basename } from "node:path";
import { InputError } from "../../formats/problem.js";
import type { SeriesByKind, SeriesKind, SeriesPart } from "../inventory/inventory.js";
import { surveyFile } from "../inventory/survey.js";
import { tableSettingsFor } from "../inventory/take-inventory.js";
import type { Study } from "../study.js";

export type SeriesInputs = Pick<Study, "store" | "settings" | "folder">;

async function loadPart(study: SeriesInputs, { path, record, section }: SeriesPart): Promise<unknown> {
  const { store } = study;
  const stored = store.read(record, section);
  if (stored !== undefined) return stored;
  await surveyFile({ path, tableSettings: tableSettingsFor(study, path) }, store);
  const mended = store.read(record, section);
  if (mended !== undefined) return mended;
  throw new InputError({
    file: path,
    cause: `${basename(path)} changed while it was being used.`,
    remedy: "Run the command again.",
  });
}

/** Each bears the id of the station whose own it is, if any. A part whose stored copy is gone or damaged is read from its file again. */
export async function loadSeries<Kind extends SeriesKind>(
  study: SeriesInputs,
  parts: SeriesPart<Kind>[],
): Promise<SeriesByKind[Kind][]> {
  const series: unknown[] = [];
  for (const part of parts) {
    const content = await loadPart(study, part);
    series.push(Array.isArray(content) ? content : { ...(content as object), station: part.owner });
  }
  return series as SeriesByKind[Kind][];
}
