import { InvalidArgumentError, Option, type Command } from "commander";
import { parseNumber } from "../../formats/line-cursor.js";
import { NOISE_NAMES, type NoiseName } from "../../stats/noise/models.js";
import { parsePeriod, type Period } from "../../stats/period.js";
import { MOST_HARMONICS } from "../../stats/trend/harmonics.js";
import { addTableOptions, tableSettingsFrom } from "../table-options.js";
import type { TrendRequest } from "../trend/run-trend.js";

const MAX_FORECAST_STEPS = 36_525;

const EXAMPLES = `
Examples:
  gnss-vapor trend pw.csv
  gnss-vapor trend pw.csv --by day --json
  gnss-vapor trend pw.csv --reference era5.csv --changes log.txt
  gnss-vapor pw data/ | gnss-vapor trend - --station RIOP --step 2011-04-17 --leave-out 2010-07`;

function numberParser(isValid: (value: number) => boolean, advice: string): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (!isValid(value)) throw new InvalidArgumentError(advice);
    return value;
  };
}

const parseAlpha = numberParser(
  (alpha) => alpha > 0 && alpha <= 0.5,
  "Give a level above 0 and up to 0.5, such as 0.05.",
);
const parseShare = numberParser((share) => share >= 0 && share <= 1, "Give a share from 0 to 1, such as 0.8.");
const parseSteps = numberParser(
  (steps) => Number.isInteger(steps) && steps >= 0 && steps <= MAX_FORECAST_STEPS,
  `Give a whole number of steps, up to ${MAX_FORECAST_STEPS}.`,
);

const parseHarmonics = numberParser(
  (count) => Number.isInteger(count) && count >= 0 && count <= MOST_HARMONICS,
  `Give a whole number from 0 to ${MOST_HARMONICS}.`,
);

/** Takes the names as papers write them too: AR(1), flicker, powerlaw+white. */
function parseNoise(text: string): NoiseName {
  const stem = (name: string): string => name.toLowerCase().replace(/[\W_]|(?<=.)white$/g, "");
  const noise = NOISE_NAMES.find((name) => stem(name) === stem(text));
  if (!noise) throw new InvalidArgumentError(`Choose among: ${NOISE_NAMES.join(", ")}.`);
  return noise;
}

function parseDate(text: string): Period {
  const period = parsePeriod(text);
  if (!period) throw new InvalidArgumentError("Give a year, a month or a day, such as 2011, 2011-04 or 2011-04-17.");
  return period;
}

const addDates = (text: string, before: Period[] = []): Period[] => [...before, ...text.split(",").map(parseDate)];

export function define(command: Command): void {
  command
    .argument("[csv]", "a table with time and pw_mm columns, or - for stdin (default: what is piped in)")
    .addOption(new Option("--by <step>", "the models' time step").choices(["month", "day", "year"]).default("month"))
    .option("--json", "print every result as JSON")
    .option("--station <name>", "the station to take from a table of several")
    .optionsGroup("Values:")
    .addOption(
      new Option("--aggregation <method>", "means, or the published study's sums of 13 values a day")
        .choices(["mean", "published-sum"])
        .default("mean"),
    )
    .option(
      "--min-coverage <share>",
      "the least share of a step that a mean needs (default: 0.5; 0.8 by year)",
      parseShare,
    )
    .option("--from <date>", "first year, month or day to use", parseDate)
    .option("--to <date>", "last year, month or day to use", parseDate)
    .option("--leave-out <dates>", "years, months or days to leave out: 2010-07,2011-02", addDates)
    .optionsGroup("Models:")
    .option("--harmonics <count>", "the verdict's annual harmonics, 0 to 6 (default: by BIC)", parseHarmonics)
    .option("--noise <model>", `the verdict's noise: ${NOISE_NAMES.join(", ")} (default: by BIC)`, parseNoise)
    .option("--alpha <level>", "significance level of tests and intervals", parseAlpha, 0.05)
    .option("--forecast <steps>", "how many steps to forecast (default: a year's)", parseSteps)
    .optionsGroup("Steps:")
    .option("--step <dates>", "dates at which the level may jump, such as a change of antenna", addDates)
    .option("--reference <csv>", "PW from ERA5 or a neighbour: steps are sought in the difference from it")
    .option("--changes <file>", "logged changes to match steps with, a line each: 2011-04-17 new antenna")
    .option("--reject-step <dates>", "years, months or days whose found steps are not allowed for", addDates)
    .option("--no-find-steps", "do not search for steps");
  addTableOptions(command, { hasWeather: false });
  command.addHelpText("after", EXAMPLES).action(async (path: string | undefined, request: TrendRequest) => {
    if (path === undefined && process.stdin.isTTY) command.error("error: missing required argument 'csv'");
    const { runTrend } = await import("../trend/run-trend.js");
    await runTrend(path ?? "-", request, tableSettingsFrom(command.opts()));
  });
}
