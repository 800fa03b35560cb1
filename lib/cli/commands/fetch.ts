import type { Command } from "commander";
import { fetchStudy, listFetchUrls } from "../../download/fetch-study.js";
import { openStudy } from "../../study/open-study.js";
import { EXIT_NOTHING_PRODUCED } from "../../formats/failure.js";
import { STUDY_ARGUMENT, studyFolder } from "../study-folder.js";
import { terminalReporter } from "../study-reporter.js";

const EXAMPLES = `
The stations and dates are those of study.yaml. Archives that need no login are tried first; for CDDIS, keep an
Earthdata account in ~/.netrc or a token in EARTHDATA_TOKEN. The new files' paths are printed.

Examples:
  gnss-vapor fetch my-study
  gnss-vapor fetch my-study --delays-only --dry-run`;

interface Flags {
  delaysOnly?: boolean;
  dryRun?: boolean;
  retry?: boolean;
}

function print(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

async function run(named: string | undefined, { dryRun, ...options }: Flags): Promise<void> {
  const study = await openStudy(await studyFolder(named), terminalReporter());
  if (dryRun) return print(await listFetchUrls(study, options));
  const { files, hasFailed } = await fetchStudy(study, options);
  print(files);
  if (hasFailed) process.exitCode = EXIT_NOTHING_PRODUCED;
}

export function define(command: Command): void {
  command
    .argument(...STUDY_ARGUMENT)
    .option("--delays-only", "take Nevada's yearly delays in place of observations and products")
    .option("--dry-run", "list the URLs that would be tried, and contact none")
    .option("--retry", "ask again for what was not published when last asked")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
