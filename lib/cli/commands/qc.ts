import { type Command, InvalidArgumentError } from "commander";
import { SYSTEMS } from "../../formats/rinex/observable-lists.js";
import { DEFAULT_QUALITY_SETTINGS } from "../../quality/check-quality.js";
import { numberBetween, wholeNumberBetween } from "../option-values.js";
import { type QcOptions, runQc } from "../qc/run-qc.js";
import { logDateOption } from "../receiver-logs.js";

interface Flags extends Pick<QcOptions, "json" | "logDate" | "out" | "splice" | "systems"> {
  cutoff: number;
  multipathWindow: number;
}

function parseSystems(text: string): string {
  const letters = text.toUpperCase().replace(/[\s,+]/g, "");
  if (letters !== "GPS" && new RegExp(`^[${SYSTEMS}]+$`).test(letters)) return letters;
  throw new InvalidArgumentError(`Give letters from ${[...SYSTEMS].join(", ")}, such as G,E.`);
}

const EXAMPLES = `
Each observation file gets a report that ends in teqc's SUM line. Elevations come from the navigation or SP3 files
among the paths; without them nothing is masked.

Examples:
  gnss-vapor qc riop0010.21d.Z brdc0010.21n.Z
  gnss-vapor qc rinex/ products/ --json > quality.json
  gnss-vapor qc hourly/ brdc0010.21n --splice --systems G`;

export function define(command: Command): void {
  const { cutoffDeg, averagePoints } = DEFAULT_QUALITY_SETTINGS;
  command
    .argument("<paths...>", "observation, navigation and SP3 files, or folders of them")
    .option("--json", "print an array of reports as JSON")
    .option("--out <file>", "write here (default: stdout)")
    .option("--cutoff <degrees>", "the lowest elevation that counts", numberBetween(0, 89), cutoffDeg)
    .option("--systems <letters>", "check only these, such as G,E (default: all)", parseSystems)
    .addOption(logDateOption())
    .option("--splice", "one report for all the files of a station and day")
    .option(
      "--multipath-window <points>",
      "length of the moving average",
      wholeNumberBetween(2, 100_000),
      averagePoints,
    )
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], { cutoff, multipathWindow, ...flags }: Flags) =>
      runQc(paths, { ...flags, cutoffDeg: cutoff, averagePoints: multipathWindow }),
    );
}
