// All that a table says of one column's values: in its heading, in a row of units, and in the lines above.
import type { Warn } from "../problem.js";
import { strangeWords } from "./headings.js";
import { splitPeriod, type RainPeriod } from "./periods.js";
import { clausesAbout, linesAbove } from "./preamble.js";
import { settingHint, type Measure } from "./settings.js";
import { CHOSEN, headingProblem, labelOf, type Column, type Table } from "./table.js";
import { findUnit, splitScale, unitInHeading, unitsOf, type Unit } from "./units.js";
import { plainWords, splitCamelCase } from "./words.js";

export interface Label {
  unit?: Unit;
  /** A power of ten that goes with the unit: 0.1 for tenths. */
  factor: number;
  period?: RainPeriod;
}

/** Names of variables whose unit is part of their definition. */
const IMPLIED_UNITS: Record<string, string> = {
  tp: "m",
  tcwv: "mm",
  tqv: "mm",
  tmpc: "C",
  tmpf: "F",
  tempf: "F",
  tempc: "C",
};
const TALK_OF_SCALE = /scale|escala|multipl|divid|factor|offset(?! ?_?seconds)|subtract|restar|tenths|d[eé]cim[ao]s/i;

export function unitHint(measure: Measure): string {
  const names = unitsOf(measure).map(({ name }) => name);
  return `in the heading, or with ${settingHint(`--unit ${measure}=${names.join("|")}`, `units.${measure}`)}`;
}

function readText(text: string, measure: Measure): Label & { rest: string } {
  const { period, rest: timeless } = splitPeriod(measure === "rain" ? splitCamelCase(text) : "");
  const { factor, rest } = splitScale(measure === "rain" ? timeless : text);
  return { unit: unitInHeading(measure, rest), factor, period, rest };
}

function textsAbout(table: Table, column: Column): string[] {
  return [column.heading, ...column.notes.map((note) => `note (${note})`), ...clausesAbout(table, column)];
}

export function readLabel(table: Table, column: Column, measure: Measure): Label {
  const labels = textsAbout(table, column).map((text) => readText(text, measure));
  return {
    unit: labels.find(({ unit }) => unit)?.unit ?? findUnit(measure, IMPLIED_UNITS[plainWords(column.heading)] ?? ""),
    factor: labels.find(({ factor }) => factor !== 1)?.factor ?? 1,
    period: labels.find(({ period }) => period)?.period,
  };
}

/** A setting that names the column or its unit shows that the user has looked at it. */
export function warnOfStrangeWords(table: Table, column: Column, measure: Measure, warn: Warn): void {
  if (column.rank === CHOSEN || table.settings.units?.[measure] !== undefined) return;
  const label = labelOf(column);
  const isUnitPart = (word: string, at: number, words: string[]): boolean =>
    [word, words[at - 1] + word, word + words[at + 1]].some((text) => findUnit(measure, text));
  const { rest, unit } = readText(label, measure);
  const unitless = rest.replace(/[([]([^()[\]]*)[)\]]/g, (whole, inside: string) =>
    findUnit(measure, inside) ? " " : whole,
  );
  const words = strangeWords(unitless, column.role).filter((...word) => !unit || !isUnitPart(...word));
  const remedy = `If it changes the values, convert them. If not, confirm their unit ${unitHint(measure).replace("in the heading, or ", "")}.`;
  if (words.length > 0) {
    warn(headingProblem(table, `In "${label}", "${words.join(" ")}" is not understood, and is passed over.`, remedy));
  }
}

/** Of a line above the headings that speaks of scaling, and that no column has taken to itself. */
export function warnOfUnreadScale(table: Table, warn: Warn): void {
  if (table.settings.units) return;
  const read = table.columns
    .flatMap((column) => clausesAbout(table, column))
    .filter((clause) => splitScale(clause).factor !== 1);
  for (const { text, line } of linesAbove(table)) {
    if (!TALK_OF_SCALE.test(text) || /utc|gmt|time|hora/i.test(text) || read.some((clause) => text.includes(clause)))
      continue;
    const cause = `"${text.slice(0, 80)}" may mean that values are scaled, and is not understood. They are read as they stand.`;
    warn({
      file: table.file,
      line,
      cause,
      remedy: `State each column's unit with ${settingHint("--unit, such as rain=0.1mm", "units")}.`,
    });
  }
}
