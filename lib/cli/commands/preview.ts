import type { Command } from "commander";
import { LOOPBACK } from "../../site/framework/run-framework.js";
import { threadsOption, wholeNumberBetween } from "../option-values.js";
import { DEFAULT_PORT, runPreview, type PreviewOptions } from "../run-preview.js";
import { STUDY_ARGUMENT, studyFolder } from "../study-folder.js";

const EXAMPLES = `
The site's address is printed when it is ready. Open pages refresh when a file, study.yaml or a page changes.

Examples:
  gnss-vapor preview
  gnss-vapor preview my-study --port 8080`;

export function define(command: Command): void {
  command
    .argument(...STUDY_ARGUMENT)
    .option(
      "--port <number>",
      `0 for any free one (default: the first free one from ${DEFAULT_PORT})`,
      wholeNumberBetween(0, 65_535),
    )
    .option("--host <address>", "the address to listen on; 0.0.0.0 lets other machines in", LOOPBACK)
    .addOption(threadsOption())
    .addHelpText("after", EXAMPLES)
    .action(async (named: string | undefined, options: PreviewOptions) =>
      runPreview(await studyFolder(named), options),
    );
}
