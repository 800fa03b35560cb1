import { InvalidArgumentError, Option, type Command } from "commander";
import { UsageError } from "../../formats/failure.js";
import type { Spacing } from "../../compat/metutil/convert-site.js";
import { runMetutil, type MetutilFlags } from "../run-metutil.js";

function parseSpacing(text: string): Spacing {
  const letter = text.toUpperCase();
  if (letter === "E" || letter === "O") return letter;
  if (/^\d+\.?0*$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give E, O or a whole number of seconds.");
}

function parseScale(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Give a number above zero.");
}

export function define(command: Command): void {
  command
    .requiredOption("-f <file>", "the delays: a GAMIT o-file or a SINEX_TRO file")
    .option("-m <files...>", "RINEX met files, each named after its site")
    .addOption(new Option("-z <files...>", "GAMIT z-files").conflicts("m"))
    .option("-i <interval>", "seconds; E for the estimates' epochs, O for the weather's spacing", parseSpacing, "E")
    .option("-s <scale>", "printed in the header and, as in GAMIT, not applied", parseScale, 1)
    .option("--out <folder>", "where to write met_<site>.<yyddd>", ".")
    .addHelpText(
      "after",
      "\nThe PW matches GAMIT's, which is 1.3 % too high. For new work, use pw.\n\n" +
        "Example:\n  gnss-vapor metutil -f oexpta.002 -m chpi0020.11m conz0020.11m -i 1800",
    )
    .action(async (flags: MetutilFlags) => {
      if (!flags.m && !flags.z) throw new UsageError("Give the weather: -m with RINEX met files, or -z with z-files.");
      await runMetutil(flags);
    });
}
