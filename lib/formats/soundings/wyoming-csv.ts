// The University of Wyoming's TEXT:CSV output: a row a level, each with the time and place of the balloon.
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { SoundingSummary } from "../../atmosphere/series.js";
import { vapourPressureHpa } from "../../atmosphere/sounding.js";
import { MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";
import { isoTimeMs } from "../../time/parse.js";
import { parseNumber } from "../line-cursor.js";
import type { ProblemTally } from "../rows.js";
import { DAMAGED_LEVEL, newAscent, summarise, type Ascent } from "./ascent.js";

const HEADINGS = /pressure_hPa.*geopotential height_m/i;
const NUMBER_COLUMNS = [
  "latitude",
  "longitude",
  "pressure_hpa",
  "geopotential height_m",
  "temperature_c",
  "dew point temperature_c",
  "relative humidity_%",
];
const SYNOPTIC_STEP_MS = 3 * MS_PER_HOUR;
const EARLIEST_RELEASE_MS = 75 * MS_PER_MINUTE;
const LONGEST_PAUSE_MS = 30 * MS_PER_MINUTE;

export function isWyomingCsv(head: string): boolean {
  return HEADINGS.test(head.split("\n", 1)[0]);
}

/** Balloons are let go about an hour before the time that every other source files them under. */
function nominalTimeMs(releaseMs: number): number {
  const nextMs = Math.ceil(releaseMs / SYNOPTIC_STEP_MS) * SYNOPTIC_STEP_MS;
  return nextMs - releaseMs <= EARLIEST_RELEASE_MS ? nextMs : releaseMs;
}

export function readWyomingCsv(text: string, file: string, skipped: ProblemTally): SoundingSummary[] {
  const lines = text.split("\n");
  const split = (line: string): string[] => line.split(/[,;\t]/).map((cell) => cell.replaceAll('"', "").trim());
  const headings = split(lines[0].toLowerCase());
  const ascents: Ascent[] = [];
  let lastMs = NaN;
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "" || HEADINGS.test(line)) continue;
    const cells = split(line);
    const timeMs = isoTimeMs(cells[headings.indexOf("time")] ?? "");
    if (cells.length !== headings.length || Number.isNaN(timeMs)) {
      skipped.add(() => ({ file, line: index + 1, cause: DAMAGED_LEVEL, remedy: "Download the file again." }));
      continue;
    }
    const numbers = NUMBER_COLUMNS.map((name) => parseNumber(cells[headings.indexOf(name)] ?? ""));
    const [latDeg, lonDeg, pressureHpa, heightM, celsius, dewCelsius, humidityPercent] = numbers;
    if (!(Math.abs(timeMs - lastMs) <= LONGEST_PAUSE_MS)) {
      // The file does not name its site.
      ascents.push({
        ...newAscent(`${latDeg.toFixed(2)} ${lonDeg.toFixed(2)}`, nominalTimeMs(timeMs)),
        launchMs: timeMs,
        latDeg,
        lonDeg,
      });
    }
    lastMs = timeMs;
    const temperatureK = celsius + ZERO_CELSIUS_K;
    const vapourHpa = vapourPressureHpa(temperatureK, dewCelsius + ZERO_CELSIUS_K, humidityPercent);
    ascents[ascents.length - 1].levels.push({ pressureHpa, heightM, temperatureK, vapourHpa });
  }
  return ascents.flatMap((ascent) => summarise(ascent, file));
}
