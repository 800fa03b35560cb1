import { basename, dirname, join } from "node:path";
import type { TableSettings } from "../../formats/tables/settings.js";
import { findFiles } from "../disk/disk.js";
import { someOf } from "../reporter.js";
import { NOTEBOOK_FOLDER, SETTINGS_FILE } from "../settings/settings.js";
import type { Catalogue, Study } from "../study.js";
import { assignStations } from "./assign-stations.js";
import { dateLogs } from "./date-logs.js";
import { readFindings, withFindings } from "./learnt.js";
import { matchesPattern } from "./patterns.js";
import { collapsed, located } from "./problems.js";
import { reanalysisLacks } from "./reanalysis-sets.js";
import { type SurveyedFile, surveyFiles } from "./survey-index.js";

const MISNAMED_SETTINGS = /^study\.ya?ml(\.txt)?$/i;

type Context = Pick<Study, "paths" | "folder" | "settings" | "store" | "reporter" | "threads">;

/** Every entry under `tables` that names the file, the later over the earlier. */
export function tableSettingsFor(
  { settings, folder }: Pick<Study, "settings" | "folder">,
  path: string,
): TableSettings | undefined {
  const entries = (settings.tables ?? []).filter(
    ({ files }) => files?.some((pattern) => matchesPattern(pattern, folder, path)) ?? true,
  );
  return entries.reduce<TableSettings | undefined>((all, { files, ...entry }) => ({ ...all, ...entry }), undefined);
}

function hasDelays({ survey }: SurveyedFile): boolean {
  return (
    survey.inputs.some(({ kind }) => kind === "observations") || survey.series.some(({ kind }) => kind === "delays")
  );
}

/** Our own outputs that lie about in a folder. They are wanted only when they are all the delays there are. */
function strayOutputs(files: SurveyedFile[]): Set<SurveyedFile> {
  const strays = new Set(files.filter(({ survey, isNamed }) => survey.isOwnOutput && !isNamed));
  return files.some((file) => !strays.has(file) && hasDelays(file)) ? strays : new Set();
}

function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

function tellPassedOver(names: string[], what: string, { reporter }: Pick<Study, "reporter">): void {
  const plural = names.length === 1 ? "" : "s";
  if (names.length > 0) reporter.tell(`Passed over ${names.length} file${plural} ${what}: ${someOf(names)}.`);
}

/** The files with their stations, and the settings in terms of those stations' ids. */
export async function takeInventory(study: Context): Promise<Catalogue> {
  const { paths, folder, settings, store, reporter, threads } = study;
  const isIgnored = (path: string): boolean =>
    path === join(folder, NOTEBOOK_FOLDER) ||
    (settings.ignore ?? []).some((pattern) => matchesPattern(pattern, folder, path));
  const found = findFiles(paths, reporter.warn, isIgnored).map((file) => ({
    ...file,
    tableSettings: tableSettingsFor(study, file.path),
  }));
  const surveyed = await surveyFiles(found, store, threads);
  const strays = strayOutputs(surveyed);
  const used = surveyed.filter((file) => !strays.has(file));
  const problems = used.flatMap(({ path, survey }) => survey.problems.map((problem) => located(problem, path)));
  for (const problem of collapsed(problems)) reporter.warn(problem);
  const unrelated = used.flatMap(({ path, survey }) => survey.unrelated.map((name) => join(dirname(path), name)));
  for (const file of unrelated.filter((path) => MISNAMED_SETTINGS.test(basename(path)))) {
    reporter.warn({
      file,
      cause: "Settings are not read from a file of this name.",
      remedy: `Rename it ${SETTINGS_FILE}.`,
    });
  }
  tellPassedOver(unrelated, "of no kind that is read", study);
  tellPassedOver(
    Array.from(strays, ({ path }) => basename(path)),
    "that gnss-vapor wrote (name one to read it)",
    study,
  );
  const files = used.flatMap(({ path, signature, rank, survey }) =>
    survey.inputs.map((input) => ({ ...input, path, signature, rank })),
  );
  const series = used.flatMap(({ path, survey }) => {
    const isAssigned = survey.series.length > 0 && tableSettingsFor(study, path)?.station !== undefined;
    return survey.series.map((part) => ({ ...part, path, isAssigned }));
  });
  const distinct = {
    files: withFindings(
      dateLogs(
        firstOfEach(files, ({ id, station }) => `${id} ${station}`),
        settings.logDate,
        reporter,
      ),
      readFindings(store),
    ),
    series: firstOfEach(series, ({ record, section }) => `${record} ${section}`),
  };
  const hasGivenHeight = (path: string): boolean => tableSettingsFor(study, path)?.heightM !== undefined;
  for (const problem of collapsed(reanalysisLacks(distinct, hasGivenHeight))) reporter.warn(problem);
  return assignStations(distinct, settings);
}
