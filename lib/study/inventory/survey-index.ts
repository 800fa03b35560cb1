// Remembers each file's survey, so that opening an unchanged study costs one `stat` a file.
import { resolve } from "node:path";
import type { Store } from "../cache/store.js";
import { runTasks } from "../pool/run-tasks.js";
import { type Survey, surveyFile, type SurveyRequest } from "./survey.js";
import type { FoundFile } from "../disk/walk.js";

const INDEX = "index";
/** A file system's clock may tick this slowly, so a file this fresh could change again and keep its signature. */
const SETTLED_MS = 2000;
/** Below this, starting threads costs more than it saves. */
const POOL_BYTES = 40_000_000;

type Index = Map<string, { stamp: string; survey: Survey }>;
export type SurveyedFile = FoundFile & { survey: Survey };

function retireUnusedSeries(index: Index, store: Store): void {
  const used = new Set([...index.values()].map(({ survey }) => survey.series[0]?.record));
  for (const name of store.list("series")) if (!used.has(`series/${name}`)) store.retire(`series/${name}`);
}

export async function surveyFiles(
  files: (FoundFile & SurveyRequest)[],
  store: Store,
  threads: number,
): Promise<SurveyedFile[]> {
  const startedMs = Date.now();
  const known = (store.read(INDEX) as Index | undefined) ?? new Map<string, never>();
  const stampOf = (file: FoundFile & SurveyRequest): string =>
    JSON.stringify([file.signature, file.tableSettings, store.release]);
  const surveys = new Map<string, Survey>();
  const fresh = files.filter((file) => {
    const entry = known.get(resolve(file.path));
    if (entry?.stamp === stampOf(file)) surveys.set(file.path, entry.survey);
    return !surveys.has(file.path);
  });
  const { folder } = store;
  const isWorthThreads = folder !== undefined && fresh.reduce((sum, { bytes }) => sum + bytes, 0) > POOL_BYTES;
  await runTasks(
    fresh.map(({ path, tableSettings }) => ({ path, tableSettings, folder })),
    {
      name: "survey",
      threads: isWorthThreads ? threads : 1,
      runHere: (request) => surveyFile(request, store),
      onResult: (survey, { path }) => surveys.set(path, survey),
    },
  );
  const surveyed = files.map((file) => ({ ...file, survey: surveys.get(file.path) as Survey }));
  if (fresh.length > 0 || known.size !== files.length) {
    const isSettled = ({ changedMs, survey }: SurveyedFile): boolean =>
      Math.abs(startedMs - changedMs) > SETTLED_MS && !survey.isTransient;
    const index: Index = new Map(
      surveyed.map((file) => [
        resolve(file.path),
        { stamp: isSettled(file) ? stampOf(file) : "", survey: file.survey },
      ]),
    );
    store.write(INDEX, [index]);
    retireUnusedSeries(index, store);
  }
  return surveyed;
}
