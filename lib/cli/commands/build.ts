import { join } from "node:path";
import type { Command } from "commander";
import { openStudy } from "../../study/open-study.js";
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
  const [folder, reporter] = [await studyFolder(named), terminalReporter()];
  let study = await openStudy(folder, reporter, { threads });
  if (fetch) {
    // Whatever the archives answer, the site is built from what there is.
    const { files } = await (await import("../../download/fetch-study.js")).fetchStudy(study);
    if (files.length > 0) study = await openStudy(folder, reporter, { threads });
  }
  // The example lies out of sight in the user's cache, so its site goes in the current folder.
  const siteFolder = out ?? join(named === undefined ? "." : study.folder, "site");
  await runBuild(study, siteFolder);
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
