// The University of Wyoming's TEXT:LIST pages, saved as HTML or as text.
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { SoundingSummary } from "../../atmosphere/series.js";
import { vapourPressureHpa } from "../../atmosphere/sounding.js";
import { mjdFromCivil, MS_PER_HOUR, unixMsFromMjd } from "../../time/calendar.js";
import { parseNumber } from "../line-cursor.js";
import { monthFromName } from "../../time/month-names.js";
import type { ProblemTally } from "../rows.js";
import { DAMAGED_LEVEL, newAscent, summarise, type Ascent, type AscentLevel } from "./ascent.js";

// 84203 SEXX Somewhere Observations at 12Z 02 Jan 2011
// Observations for Station 84203 at 12 UTC 02 Jan 2011
const TITLE = /^\s*(?:(\S+) .{0,80}?)?Observations (?:for Station (\S+) )?at (\d\d) ?(?:Z|UTC) (\d\d?) (\w+) (\d{4})/;
//    PRES   HGHT   TEMP   DWPT   RELH   MIXR   DRCT   SKNT   THTA   THTE   THTV
//   721.5   2817   12.1    9.0     81  10.08     90      3  313.1  345.2  315.0
const HEADINGS = /PRES +HGHT +TEMP +DWPT/;
const FIELD_WIDTH = 7;
/** Listed even where they lie under the ground, at times with made-up values. */
const STANDARD_LEVELS_HPA = [1000, 925, 850, 700];

export function isWyomingList(head: string): boolean {
  return HEADINGS.test(head) && head.includes("Observations");
}

/** Values end where their heading ends. Undefined if one is no number, or is cut short. */
function readLevel(line: string, headings: string): AscentLevel | undefined {
  const fields = ["PRES", "HGHT", "TEMP", "DWPT", "RELH"].map((name) => {
    const end = headings.includes(name) ? headings.indexOf(name) + name.length : 0;
    const text = line.padEnd(end).slice(Math.max(0, end - FIELD_WIDTH), end);
    return { isBlank: text.trim() === "", value: text.endsWith(" ") ? NaN : parseNumber(text) };
  });
  if (fields.some(({ isBlank, value }) => !isBlank && Number.isNaN(value))) return undefined;
  const [pressureHpa, heightM, celsius, dewCelsius, humidityPercent] = fields.map(({ value }) => value);
  const temperatureK = celsius + ZERO_CELSIUS_K;
  const vapourHpa = vapourPressureHpa(temperatureK, dewCelsius + ZERO_CELSIUS_K, humidityPercent);
  return { pressureHpa, heightM, temperatureK, vapourHpa };
}

function readFacts(ascent: Ascent, line: string): void {
  for (const [, name, text] of line.matchAll(/(latitude|longitude|elevation|entire sounding): *(\S+)/gi)) {
    const value = parseNumber(text);
    const fact = name.toLowerCase();
    if (fact === "latitude") ascent.latDeg = value;
    else if (fact === "longitude") ascent.lonDeg = value;
    else if (fact === "entire sounding") ascent.publishedPwMm = value;
    else {
      ascent.groundM = value;
      ascent.levels = ascent.levels.filter(
        ({ pressureHpa, heightM }) => !(heightM < value && STANDARD_LEVELS_HPA.includes(pressureHpa)),
      );
    }
  }
}

function startAscent([, site, laterSite, hour, day, month, year]: RegExpExecArray): Ascent {
  const mjd = mjdFromCivil(Number(year), monthFromName(month), Number(day));
  return newAscent(laterSite ?? site ?? "", unixMsFromMjd(mjd) + Number(hour) * MS_PER_HOUR);
}

export function readWyomingList(text: string, file: string, skipped: ProblemTally): SoundingSummary[] {
  const ascents: Ascent[] = [];
  let headings = "";
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.replace(/<[^<>]*>/g, "");
    const skip = (cause: string): void =>
      skipped.add(() => ({ file, line: index + 1, cause, remedy: "Save the page again." }));
    const title = line.includes("Observations") && TITLE.exec(line);
    const ascent = ascents.at(-1);
    if (title) {
      ascents.push(startAscent(title));
      headings = "";
    } else if (HEADINGS.test(line)) {
      if (!ascent || headings) ascents.push(newAscent("", NaN));
      if (Number.isNaN(ascents.at(-1)?.timeMs)) skip("The ascent has no title with its time, and is left out.");
      headings = line;
    } else if (ascent && line.includes(":")) {
      readFacts(ascent, line);
    } else if (ascent && headings && /^ *\d+\.\d/.test(line)) {
      const level = readLevel(line, headings);
      if (level) ascent.levels.push(level);
      else skip(DAMAGED_LEVEL);
    }
  }
  return ascents.flatMap((ascent) => summarise(ascent, file));
}
