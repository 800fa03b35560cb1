// Downloads what a study lacks.
import type { Study } from "../study/study.js";
import { mjdFromUnixMs } from "../time/calendar.js";
import { copernicusAccount } from "./copernicus.js";
import { Downloader } from "./downloader.js";
import { FetchRun, type Transfer } from "./fetch-run.js";
import { downloadFolder, fetchScope } from "./fetch-scope.js";
import type { WeatherAccess } from "./fetch-weather.js";
import { LocalFiles } from "./local-files.js";
import { Client, type Effects } from "./http/client.js";
import { scopeOf } from "./scope.js";
import { tellSummary } from "./summary.js";

export interface FetchOptions extends Partial<Effects> {
  /** Take Nevada's yearly delays in place of observations and products. Default: as study.yaml says. */
  delaysOnly?: boolean;
  /** Ask again for what was not published when last asked. */
  retry?: boolean;
  nowMs?: number;
}

interface FetchResult {
  /** The paths of the new files. */
  files: string[];
  /** Nothing came, and either no archive could be asked or the study is still without data. */
  hasFailed: boolean;
}

function runFor(
  { settings: { fetch } }: Study,
  options: FetchOptions,
  local: LocalFiles,
  transfer: Transfer,
): FetchRun {
  return new FetchRun({ ...fetch, delaysOnly: options.delaysOnly ?? fetch?.delaysOnly }, local, transfer);
}

function weatherAccess(study: Study, { nowMs = Date.now(), env = process.env }: FetchOptions): WeatherAccess {
  return {
    downloadFolder: downloadFolder(study),
    todayMjd: Math.floor(mjdFromUnixMs(nowMs)),
    account: copernicusAccount(env),
  };
}

function hasFailed({ misses, local }: FetchRun): boolean {
  const wasAnswered = misses.some(({ refusals }) => refusals.some(({ kind }) => kind === "not published"));
  const hasData = [...local.files, ...local.series].some(({ kind }) => kind === "observations" || kind === "delays");
  return misses.length > 0 && !(wasAnswered && hasData);
}

/** An archive's faults are told to the study's reporter, and never thrown. Open the study again to see the new files. */
export async function fetchStudy(study: Study, options: FetchOptions = {}): Promise<FetchResult> {
  const { nowMs = Date.now(), retry = false } = options;
  const { reporter, settings, inventory } = study;
  if (settings.simulated) {
    reporter.tell("The study is simulated, so there is nothing to download.");
    return { files: [], hasFailed: false };
  }
  const scope = scopeOf(study, nowMs);
  const [local, client] = [new LocalFiles(inventory), new Client(settings.fetch ?? {}, options)];
  const hostsByPath = new Map<string, string>();
  const onFile = (path: string, host: string): void => void hostsByPath.set(path, host);
  const downloader = new Downloader({ folder: downloadFolder(study), nowMs, retry, client, local, onFile });
  const run = runFor(study, options, local, downloader);
  try {
    const days = await fetchScope(study, run, scope, weatherAccess(study, options));
    tellSummary(reporter, run, [...hostsByPath.values()], days);
  } finally {
    await client.close();
    downloader.finish();
  }
  return { files: [...hostsByPath.keys()].sort(), hasFailed: hostsByPath.size === 0 && hasFailed(run) };
}

/** Every URL that `fetchStudy` might try, in its order. Nothing is contacted, and nothing is downloaded. */
export async function listFetchUrls(study: Study, options: FetchOptions = {}): Promise<string[]> {
  if (study.settings.simulated) return [];
  const urls = new Set<string>();
  const run = runFor(study, options, new LocalFiles(study.inventory), (url) => urls.add(url));
  await fetchScope(study, run, scopeOf(study, options.nowMs ?? Date.now()), weatherAccess(study, options));
  return [...urls];
}
