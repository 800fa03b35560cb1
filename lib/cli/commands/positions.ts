import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_FRAME_SETTINGS, HELMERT_GROUPS, type HelmertGroup } from "../../positions/positions.js";
import { POSITION_TABLES } from "../../positions/tables.js";
import { shortName } from "../../formats/stations/names.js";
import { settledStation } from "../../study/settings/settings.js";
import { mjdFromCivil } from "../../time/calendar.js";
import { addEstimatorOptions } from "../estimator-options.js";
import { numberBetween, wholeNumberBetween } from "../option-values.js";
import { POSITION_FORMATS } from "../positions/output.js";
import { type PositionFlags, runPositions } from "../positions/run.js";

const EXAMPLES = `
With a SINEX file among the paths that has three of the stations, the coordinates are tied to it.

Examples:
  gnss-vapor positions rinex/ products/ igs20.atx > positions.csv
  gnss-vapor positions study/ --mode network --reference IGS20.ssc --helmert 7 --out weeks.snx
  gnss-vapor positions study/ --step CONZ=2010-02-27 --table stations`;

const GROUPS_BY_COUNT = new Map([
  ["3", "translation"],
  ["4", "translation,scale"],
  ["6", "translation,rotation"],
  ["7", HELMERT_GROUPS.join()],
]);

function parseHelmert(text: string): HelmertGroup[] {
  const names = (GROUPS_BY_COUNT.get(text.trim()) ?? text)
    .toLowerCase()
    .trim()
    .split(/[\s,+]+/);
  const groups = HELMERT_GROUPS.filter((group) => names.includes(group));
  if (groups.length === new Set(names).size) return groups;
  throw new InvalidArgumentError("Give 3, 4, 6 or 7, or a list out of translation, rotation and scale.");
}

function addStations(text: string, before: string[] = []): string[] {
  const stations = text.split(/[\s,]+/).filter(Boolean);
  if (stations.length === 0) throw new InvalidArgumentError("Give stations as in BRAZ,LPGS,ISPA.");
  return [...new Set([...before, ...stations.map((name) => shortName(settledStation(name)))])];
}

function addStep(text: string, before: PositionFlags["step"] = []): PositionFlags["step"] {
  const [, stations, date = ""] = /^(?:(.+)=)?(\d{4}-\d\d-\d\d)$/.exec(text.trim()) ?? [];
  const [year, month, day] = date.split("-").map(Number);
  if (Number.isNaN(mjdFromCivil(year, month, day)))
    throw new InvalidArgumentError("Give a step as in CONZ=2010-02-27.");
  return [...before, { stations: stations ? addStations(stations) : undefined, date }];
}

export function define(command: Command): void {
  const { days, outlierLimit, minSpanYears } = DEFAULT_FRAME_SETTINGS;
  command
    .argument("<paths...>", "files and folders: RINEX with its products, SINEX coordinates")
    .option("--days <count>", `days in a combination (default: ${days}, the GPS week)`, wholeNumberBetween(1, 36_600))
    .option("--step <SITE=date>", "a step, by its first day; without SITE=, at all stations; repeatable", addStep)
    .option(
      "--min-span <years>",
      `least span that gives a velocity (default: ${minSpanYears})`,
      numberBetween(0.01, 100),
    )
    .addOption(
      new Option("--table <name>", "default: positions; stations has repeatabilities and velocities").choices(
        POSITION_TABLES,
      ),
    )
    .addOption(new Option("--format <name>", "default: by the ending of --out, else csv").choices(POSITION_FORMATS))
    .option("--out <file>", "write here and not to stdout")
    .optionsGroup("Tie to a reference frame:")
    .option("--reference <sinex>", "the reference coordinates (default: the SINEX file nearest in time)")
    .option("--reference-stations <list>", "the stations that define the tie (default: all)", addStations)
    .option("--helmert <parameters>", "translation (default), rotation, scale; or 3, 4, 6 or 7", parseHelmert)
    .option("--outlier-limit <sigmas>", `rejects a reference station (default: ${outlierLimit})`, numberBetween(1, 1e6))
    .addOption(
      new Option("--no-tie", "stay in the frame of the orbits").conflicts([
        "reference",
        "referenceStations",
        "helmert",
      ]),
    );
  addEstimatorOptions(command).addHelpText("after", EXAMPLES).action(runPositions);
}
