// A column's values in hPa, K, % or mm, whatever unit it was written in.
import { InputError, type Problem, type Warn } from "../problem.js";
import { middleValue } from "../../stats/median.js";
import { isMissingCode } from "../weather/missing-codes.js";
import { readLabel, unitHint, warnOfStrangeWords } from "./labels.js";
import { DECIMAL_MARK_HINT, readNumbers } from "./numbers.js";
import { isFromInmet } from "./preamble.js";
import type { Measure } from "./settings.js";
import { columnFor, columnHint, headingProblem, type Column, type Table } from "./table.js";
import { findUnit, scaled, unitsOf, type Unit } from "./units.js";

interface Expectation {
  /** Where the middle value lies at any station on Earth. */
  range: [number, number];
  /** Units that the size of the values alone tells apart. With none, the first of all is assumed. */
  guesses: string[];
}

const REDUCED_PRESSURE: Expectation = { range: [940, 1070], guesses: ["hPa", "Pa", "kPa", "inHg", "mmHg"] };
const EXPECTED: Partial<Record<Measure, Expectation>> = {
  pressure: { range: [400, 1100], guesses: ["hPa", "Pa", "kPa", "inHg"] },
  altimeter: REDUCED_PRESSURE,
  seaLevelPressure: REDUCED_PRESSURE,
  temperature: { range: [183, 323], guesses: ["C", "K"] },
  // In °C, "Tm" is more likely a day's mean air temperature.
  meanTemperature: { range: [183, 323], guesses: ["K"] },
  humidity: { range: [1.05, 110], guesses: ["%", "fraction"] },
  ztd: { range: [900, 3200], guesses: ["mm", "m", "cm"] },
  zhd: { range: [900, 2600], guesses: ["mm", "m", "cm"] },
  height: { range: [-500, 9000], guesses: ["m"] },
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

/** A column with its numbers as written. */
interface Written {
  table: Table;
  column: Column;
  measure: Measure;
  raw: Float64Array;
}

const convert = (value: number, { scale, offset }: Unit): number => value * scale + offset;
const fits = (value: number, unit: Unit, { range }: Expectation): boolean =>
  convert(value, unit) >= range[0] && convert(value, unit) <= range[1];

function unitProblem({ table, column, measure }: Written, cause: string): Problem {
  return headingProblem(table, `"${column.heading}" ${cause}`, `State the unit ${unitHint(measure)}.`);
}

function guessUnit(written: Written, factor: number, expected: Expectation): Unit {
  const { measure, raw } = written;
  const middle = middleValue(raw);
  const count = (isCounted: (value: number) => boolean): number =>
    raw.reduce((sum, value) => sum + Number(isCounted(value)), 0);
  const candidates = unitsOf(measure)
    .filter(({ name }) => expected.guesses.includes(name))
    .map((one) => scaled(one, factor));
  const shareOf = (unit: Unit): number => count((value) => fits(value, unit, expected)) / count(Number.isFinite);
  const unit = candidates.find((candidate) => fits(middle, candidate, expected));
  const rival = candidates.find((candidate) => candidate !== unit && shareOf(candidate) > MIXED_SHARE);
  if (unit && (!rival || measure === "humidity")) return unit;
  const cause =
    unit && rival
      ? `some values look like ${unit.name}, others like ${rival.name}`
      : `values near ${middle} do not show one`;
  throw new InputError(unitProblem(written, `names no unit, and ${cause}.`));
}

/** The stated unit with its power of ten, taken in the direction that gives possible values. */
function checkedUnit({ table, column, measure, raw }: Written, stated: Unit, factor: number): Unit {
  const expected = EXPECTED[measure];
  const middle = expected ? middleValue(raw) : NaN;
  const [unit, inverse] = [scaled(stated, factor), scaled(stated, 1 / factor)];
  // A dead sensor's zeros fit no unit. They are for the screening to flag.
  if (!expected || middle === 0 || fits(middle, unit, expected)) return unit;
  if (fits(middle, inverse, expected)) return inverse;
  const suspects = [...unitsOf(measure), scaled(stated, 0.1), scaled(stated, 0.01)];
  const likely = suspects.filter((other) => fits(middle, other, expected)).slice(0, 2);
  const isTooSmall = fits(middle * 1000, unit, expected);
  // The same goes for a sensor that is stuck at the end of its scale.
  if (likely.length === 0 && !isTooSmall) return unit;
  const cause =
    `"${column.heading}" is said to be in ${unit.name}, but its values, near ${middle}, ` +
    (likely.length > 0
      ? `look like ${likely.map(({ name }) => name).join(" or ")}.`
      : "are a thousand times too small.");
  const remedy = `Mend the unit in the heading.${isTooSmall ? ` If a thousands separator was misread, give ${DECIMAL_MARK_HINT}.` : ""}`;
  throw new InputError(headingProblem(table, cause, remedy));
}

/** Where the size of the values says nothing of their unit. */
function assumeMillimetres(written: Written, warn: Warn): Unit {
  if (/^prcp$/i.test(written.column.heading)) {
    throw new InputError(
      unitProblem(written, "names no unit, and NOAA's exports use it for inches, mm and tenths of a mm."),
    );
  }
  if (!isFromInmet(written.table)) warn(unitProblem(written, "names no unit, and is taken to be in mm."));
  return unitsOf(written.measure)[0];
}

function readRaw(
  table: Table,
  column: Column,
  measure: Measure,
  labelled: Unit | undefined,
  warn: Warn,
): { raw: Float64Array; stated?: Unit } {
  let stated = labelled;
  const acceptsSuffix = (suffix: string): boolean => {
    const unit = findUnit(measure, suffix);
    stated ??= unit;
    return unit !== undefined && unit.name === stated?.name;
  };
  const cells =
    measure === "rain" ? column.cells.map((cell) => (TRACE_OF_RAIN.test(String(cell)) ? 0 : cell)) : column.cells;
  const hasShortCodes = !/^(temperature|height)$|Gradient$/.test(measure);
  const mayBeLarge = measure === "height" || unitsOf(measure) === unitsOf("pressure");
  const raw = readNumbers(table, { ...column, cells }, warn, acceptsSuffix);
  raw.forEach((value, row) => {
    if (isMissingCode(value, mayBeLarge) || (hasShortCodes && SHORT_MISSING_CODES.includes(value))) raw[row] = NaN;
  });
  return { raw, stated };
}

/** Undefined when the table has no such values. `usualUnit` serves a column that names none, as an error follows its value. */
export function readQuantity(table: Table, measure: Measure, warn: Warn, usualUnit?: Unit): Measured | undefined {
  const column = columnFor(table, measure);
  if (!column) return undefined;
  const { unit: labelled, factor } = readLabel(table, column, measure);
  const { raw, stated } = readRaw(table, column, measure, labelled, warn);
  if (raw.every(Number.isNaN)) return undefined;
  const written = { table, column, measure, raw };
  const [expected, set] = [EXPECTED[measure], findUnit(measure, table.settings.units?.[measure] ?? "")];
  // A setting of tenths also serves a heading that names the whole unit.
  const isSetFiner = set && /^\d/.test(set.name) && (!stated || set.spelling === stated.spelling);
  const given = isSetFiner ? set : (stated ?? set);
  let unit: Unit;
  if (given) unit = checkedUnit(written, given, isSetFiner ? 1 : factor);
  else if (expected) unit = guessUnit(written, factor, expected);
  else unit = usualUnit && factor === 1 ? usualUnit : scaled(assumeMillimetres(written, warn), factor);
  if (!given && measure === "temperature" && unit.name.endsWith("C") && !isFromInmet(table)) {
    warn(unitProblem(written, "names no unit, and is taken to be in °C, not °F."));
  }
  if (!given && unit.name === "mmHg") {
    const cause = `"${column.heading}" names no unit, and is taken to be reduced to sea level and in mmHg. In the highlands it may be station pressure in hPa.`;
    warn(
      headingProblem(
        table,
        cause,
        `If so, give ${columnHint("pressure")}. If not, state the unit ${unitHint(measure)}.`,
      ),
    );
  }
  warnOfStrangeWords(table, column, measure, warn);
  raw.forEach((value, row) => (raw[row] = convert(value, unit)));
  return { values: raw, unit };
}
