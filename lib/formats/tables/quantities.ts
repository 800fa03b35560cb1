// A column's values in hPa, K, % or mm, whatever unit it was written in.
import { InputError, type Warn } from "../problem.js";
import { isMissingCode } from "../weather/missing-codes.js";
import { columnFor, headingProblem } from "./columns.js";
import { DECIMAL_MARK_HINT, readNumbers } from "./numbers.js";
import { isFromInmet } from "./preamble.js";
import { middleValue } from "../rows.js";
import { settingHint, type Quantity } from "./settings.js";
import type { Column, Table } from "./table.js";
import { findUnit, unitInHeading, unitsOf, type Unit } from "./units.js";

interface Expectation {
  /** Where the middle value lies at any station on Earth. */
  range: [number, number];
  /** Units that the size of the values alone tells apart. */
  guesses: string[];
}

const EXPECTED: Partial<Record<Quantity, Expectation>> = {
  pressure: { range: [400, 1100], guesses: ["hPa", "Pa", "kPa", "inHg"] },
  temperature: { range: [183, 323], guesses: ["C", "K"] },
  // In °C, "Tm" is more likely a day's mean air temperature.
  meanTemperature: { range: [183, 323], guesses: ["K"] },
  humidity: { range: [1.05, 110], guesses: ["%", "fraction"] },
  ztd: { range: [900, 3200], guesses: ["mm", "m", "cm"] },
  zhd: { range: [900, 2600], guesses: ["mm", "m", "cm"] },
};
/** With no unit stated, this share of values in a second unit is more than a sensor's faults explain. */
const MIXED_SHARE = 0.05;
const TRACE_OF_RAIN = /^(t|tr|tz|trace|trazas?|ip)$/i;
/** SuomiNet's and others' marks for missing, where no true value is negative. */
const SHORT_MISSING_CODES = [-9, -9.9, -9.99];

export interface Measured {
  values: Float64Array;
  unit: Unit;
}

const convert = (value: number, { scale, offset }: Unit): number => value * scale + offset;
const fits = (value: number, unit: Unit, { range }: Expectation): boolean =>
  convert(value, unit) >= range[0] && convert(value, unit) <= range[1];

function unitHint(quantity: Quantity): string {
  const names = unitsOf(quantity).map(({ name }) => name);
  return `in the heading, or with ${settingHint(`--unit ${quantity}=${names.join("|")}`, `units.${quantity}`)}`;
}

function guessUnit(table: Table, column: Column, quantity: Quantity, raw: Float64Array, expected: Expectation): Unit {
  const middle = middleValue(raw);
  const present = raw.filter((value) => !Number.isNaN(value));
  const candidates = unitsOf(quantity).filter(({ name }) => expected.guesses.includes(name));
  const shareOf = (unit: Unit): number =>
    present.filter((value) => fits(value, unit, expected)).length / present.length;
  const unit = candidates.find((candidate) => fits(middle, candidate, expected));
  const rival = candidates.find((candidate) => candidate !== unit && shareOf(candidate) > MIXED_SHARE);
  if (unit && (!rival || quantity === "humidity")) return unit;
  const cause =
    unit && rival
      ? `"${column.heading}" names no unit, and some values look like ${unit.name}, others like ${rival.name}.`
      : `"${column.heading}" names no unit, and values near ${middle} do not show one.`;
  throw new InputError(headingProblem(table, cause, `State the unit ${unitHint(quantity)}.`));
}

function checkUnit(table: Table, column: Column, quantity: Quantity, { values, unit }: Measured): void {
  const [expected, middle] = [EXPECTED[quantity], middleValue(values)];
  // A dead sensor's zeros fit no unit. They are for the screening to flag.
  if (!expected || middle === 0 || fits(middle, unit, expected)) return;
  const likelier = unitsOf(quantity).find(
    (other) => expected.guesses.includes(other.name) && fits(middle, other, expected),
  );
  if (!likelier && !fits(middle * 1000, unit, expected)) return;
  const cause =
    `"${column.heading}" is said to be in ${unit.name}, but its values, near ${middle}, ` +
    (likelier ? `look like ${likelier.name}.` : "are a thousand times too small.");
  const remedy = `Mend the unit ${unitHint(quantity)}. If a thousands separator was misread, give ${DECIMAL_MARK_HINT}.`;
  throw new InputError(headingProblem(table, cause, remedy));
}

/** Where the size of the values says nothing of their unit. */
function assumeMillimetres(table: Table, column: Column, quantity: Quantity, warn: Warn): Unit {
  const problem = (cause: string): ReturnType<typeof headingProblem> =>
    headingProblem(table, `"${column.heading}" names no unit${cause}`, `State the unit ${unitHint(quantity)}.`);
  if (/^prcp$/i.test(column.heading)) {
    throw new InputError(problem(", and NOAA's exports use it for inches, mm and tenths of a mm."));
  }
  if (!isFromInmet(table)) warn(problem(", and is taken to be in mm."));
  return unitsOf(quantity)[0];
}

function readRaw(table: Table, column: Column, quantity: Quantity, warn: Warn): { raw: Float64Array; stated?: Unit } {
  let stated = [unitInHeading(quantity, column.heading), ...column.notes.map((note) => findUnit(quantity, note))].find(
    Boolean,
  );
  const acceptsSuffix = (suffix: string): boolean => {
    const unit = findUnit(quantity, suffix);
    stated ??= unit;
    return unit !== undefined && unit === stated;
  };
  const cells =
    quantity === "rain" ? column.cells.map((cell) => (TRACE_OF_RAIN.test(String(cell)) ? 0 : cell)) : column.cells;
  const hasShortCodes = quantity !== "temperature" && !quantity.endsWith("Gradient");
  const raw = readNumbers(table, { ...column, cells }, warn, acceptsSuffix).map((value) =>
    isMissingCode(value, quantity === "pressure") || (hasShortCodes && SHORT_MISSING_CODES.includes(value))
      ? NaN
      : value,
  );
  return { raw, stated: stated ?? findUnit(quantity, table.settings.units?.[quantity] ?? "") };
}

/** Undefined when the table has no such values. `usualUnit` serves a column that names none, as an error follows its value. */
export function readQuantity(table: Table, quantity: Quantity, warn: Warn, usualUnit?: Unit): Measured | undefined {
  const column = columnFor(table, quantity);
  if (!column) return undefined;
  const { raw, stated } = readRaw(table, column, quantity, warn);
  if (raw.every(Number.isNaN)) return undefined;
  const expected = EXPECTED[quantity];
  const unit =
    stated ??
    (expected ? guessUnit(table, column, quantity, raw, expected) : usualUnit) ??
    assumeMillimetres(table, column, quantity, warn);
  if (stated) checkUnit(table, column, quantity, { values: raw, unit });
  else if (quantity === "temperature" && unit.name === "C" && !isFromInmet(table)) {
    const cause = `"${column.heading}" names no unit, and is taken to be in °C, not °F.`;
    warn(headingProblem(table, cause, `State the unit ${unitHint(quantity)}.`));
  }
  return { values: raw.map((value) => convert(value, unit)), unit };
}
