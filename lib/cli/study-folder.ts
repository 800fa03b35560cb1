import { existsSync } from "node:fs";
import { userCachePath } from "../study/cache/cache-folder.js";
import { openStudy } from "../study/open-study.js";
import { SILENT } from "../study/reporter.js";
import { SETTINGS_FILE } from "../study/settings/settings.js";
import type { CachedStudy } from "../study/study.js";
import { tell } from "./messages.js";
import { terminalReporter } from "./study-reporter.js";

export const STUDY_ARGUMENT = [
  "[study]",
  `the study's folder (default: this one if it has a ${SETTINGS_FILE}, else the example)`,
] as const;

/** The study that a command is about. The example is generated when it is first wanted. */
export async function studyFolder(named?: string): Promise<string> {
  if (named !== undefined) return named;
  if (existsSync(SETTINGS_FILE)) return ".";
  const folder = userCachePath("example");
  tell(`There is no ${SETTINGS_FILE} here, so this is the simulated example, in ${folder}.`);
  (await import("../simulate/example/write-example-study.js")).writeExampleStudy(folder);
  return folder;
}

/** The study of Framework's config and loaders, which take no arguments. The config tells of faults in its files. */
export async function namedStudy({ isToldAlready = false } = {}): Promise<CachedStudy> {
  const { GNSS_VAPOR_STUDY, GNSS_VAPOR_THREADS } = process.env;
  const [folder, reporter] = [await studyFolder(GNSS_VAPOR_STUDY || undefined), terminalReporter()];
  const threads = Number(GNSS_VAPOR_THREADS) || undefined;
  return { ...(await openStudy(folder, isToldAlready ? SILENT : reporter, { threads })), reporter };
}
