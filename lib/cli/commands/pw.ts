import { type Command, InvalidArgumentError, Option } from "commander";
import { WEATHER_CHOICES } from "../../atmosphere/choose-weather.js";
import { CONVERSION_NAMES } from "../../atmosphere/conversions.js";
import { MODEL_NAMES } from "../../atmosphere/weather-model.js";
import { parseNumber } from "../../formats/line-cursor.js";
import { OUTPUT_FORMATS } from "../../formats/output/write-pw.js";
import { HEIGHT_RANGE_M } from "../../geodesy/constants.js";
import { settledStation } from "../../study/settings/settings.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { addEstimatorOptions } from "../estimator-options.js";
import { wholeNumberBetween } from "../option-values.js";
import { logDateOption } from "../receiver-logs.js";
import { type PwFlags, runPw } from "../run-pw.js";
import { addTableOptions } from "../table-options.js";

const EXAMPLES = `
Kinds of file are told by content, through any compression. A folder with a study.yaml brings its settings and cache.

Examples:
  gnss-vapor pw rinex/ products/ igs20.atx > pw.csv
  gnss-vapor pw suominet/ --position SA46=32.23,-110.95,760 --out pw.arrow`;

function addPosition(text: string, before: PwFlags["position"]): PwFlags["position"] {
  const [station, numbers = ""] = text.split("=");
  const [latDeg, lonDeg, heightM, ...more] = numbers.split(",").map(parseNumber);
  const isOnEarth =
    Math.abs(latDeg) <= 90 &&
    lonDeg >= -180 &&
    lonDeg <= 360 &&
    heightM >= HEIGHT_RANGE_M[0] &&
    heightM <= HEIGHT_RANGE_M[1];
  if (station.trim() && isOnEarth && more.length === 0)
    return { ...before, [settledStation(station)]: { position: { latDeg, lonDeg, heightM } } };
  throw new InvalidArgumentError(
    "Give degrees north, degrees east and metres above the ellipsoid, as in SA46=32.23,-110.95,760.",
  );
}

export function define(command: Command): void {
  command
    .argument("<paths...>", "files and folders: RINEX or logs with their products, delay files, weather")
    .option(
      "--interval <seconds>",
      "spacing of the rows (default: 300 from RINEX, else the source's own)",
      wholeNumberBetween(1, SECONDS_PER_DAY),
    )
    .addOption(new Option("--format <name>", "default: by the ending of --out, else csv").choices(OUTPUT_FORMATS))
    .option("--out <file>", "write here and not to stdout")
    .addOption(logDateOption())
    .optionsGroup("Conversion:")
    .option("--position <SITE=lat,lon,height>", "an antenna's position, in degrees and metres; repeatable", addPosition)
    .addOption(
      new Option(
        "--met <source>",
        "auto (default): the station's sensor, else ERA5 or a weather station, else a model",
      ).choices(WEATHER_CHOICES),
    )
    .addOption(
      new Option(
        "--met-model <name>",
        "default: VMF if its files are given, else gpt; all but gpt and mops need their files",
      ).choices(MODEL_NAMES),
    )
    .addOption(new Option("--conversion <name>", "from wet delay to PW (default: bevis)").choices(CONVERSION_NAMES));
  addTableOptions(addEstimatorOptions(command)).addHelpText("after", EXAMPLES).action(runPw);
}
