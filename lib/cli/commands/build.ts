import { join } from "node:path";
import type { Command } from "commander";
import { folderOf, openStudy } from "../../study/open-study.js";
import { SILENT } from "../../study/reporter.js";
import { threadsOption } from "../option-values.js";
import { runBuild } from "../run-build.js";
import { STUDY_ARGUMENT, studyFolder } from "../study-folder.js";
import { terminalReporter } from "../study-reporter.js";

const EXAMPLES = `
Only what has changed since the last build is solved again. The site's folder is printed when it is ready.

Examples:
  gnss-vapor build my-study
  gnss-vapor build my-study --fetch --out /var/www/vapor`;

interface Flags {
  out?: string;
  fetch?: boolean;
  threads?: number;
}

async function run(named: string | undefined, { out, fetch, threads }: Flags): Promise<void> {
  const folder = folderOf(await studyFolder(named));
  if (fetch) {
    // Whatever the archives answer, the site is built from what there is. The build tells of faults in the files.
    const study = { ...(await openStudy(folder, SILENT, { threads })), reporter: terminalReporter() };
    await (await import("../../download/fetch-study.js")).fetchStudy(study);
  }
  // The example lies out of sight in the user's cache, so its site goes in the current folder.
  const siteFolder = out ?? join(named === undefined ? "." : folder, "site");
  await runBuild(folder, siteFolder, threads);
  process.stdout.write(`${siteFolder}\n`);
}

export function define(command: Command): void {
  command
    .argument(...STUDY_ARGUMENT)
    .option("--out <dir>", "a new or empty folder, or an earlier site (default: site, in the study)")
    .option("--fetch", "first download what the study lacks")
    .addOption(threadsOption())
    .addHelpText("after", EXAMPLES)
    .action(run);
}
