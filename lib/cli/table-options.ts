// The flags that settle what a table leaves unsaid, for every command that reads tables.
import { InvalidArgumentError, Option, type Command } from "commander";
import { parseNumber } from "../formats/line-cursor.js";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  HEIGHT_DATUMS,
  MEASURES,
  ROLES,
  type TableSettings,
} from "../formats/tables/settings.js";
import { parseTimeZone } from "../formats/tables/time-zone.js";
import { findUnit, unitsOf } from "../formats/tables/units.js";

export interface TableFlags extends Pick<
  TableSettings,
  "timeZone" | "dateOrder" | "decimalMark" | "missing" | "sheet"
> {
  unit?: TableSettings["units"];
  column?: TableSettings["columns"];
  sensorHeight?: number;
  sensorHeightAbove?: TableSettings["heightAbove"];
  tableStation?: string;
}

function splitPair<Key extends string>(text: string, keys: readonly Key[]): [Key, string] {
  const [, name = "", value = ""] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  const key = keys.find((known) => known.toLowerCase() === name.replace(/[\s_-]/g, "").toLowerCase());
  if (!key) throw new InvalidArgumentError(`Give NAME=VALUE, where NAME is one of: ${keys.join(", ")}.`);
  return [key, value];
}

function addUnit(text: string, before: TableFlags["unit"]): TableFlags["unit"] {
  const [quantity, unit] = splitPair(text, MEASURES);
  if (findUnit(quantity, unit)) return { ...before, [quantity]: unit };
  throw new InvalidArgumentError(
    `The units of ${quantity} are: ${unitsOf(quantity)
      .map(({ name }) => name)
      .join(", ")}.`,
  );
}

function addColumn(text: string, before: TableFlags["column"]): TableFlags["column"] {
  const [role, heading] = splitPair(text, ROLES);
  return { ...before, [role]: heading };
}

function checkTimeZone(text: string): string {
  if (parseTimeZone(text)) return text;
  throw new InvalidArgumentError("Give UTC, an offset such as -05:00, or a name such as America/Guayaquil.");
}

function parseHeight(text: string): number {
  const heightM = parseNumber(text);
  if (heightM >= -500 && heightM <= 9000) return heightM;
  throw new InvalidArgumentError("Give a height in metres, such as 2817.2.");
}

export function addTableOptions(command: Command, { hasWeather = true } = {}): Command {
  const options = [
    new Option("--date-order <order>", "how to read a date such as 01/02/2011").choices(DATE_ORDERS),
    new Option("--decimal-mark <mark>", "how to read a number such as 1,234").choices(DECIMAL_MARKS),
    new Option("--time-zone <zone>", "of times that name none: -05:00, America/Guayaquil").argParser(checkTimeZone),
    new Option("--unit <name=unit>", "of a column that names none, such as pw=cm; repeatable").argParser(addUnit),
    new Option("--column <name=heading>", "a column's heading, such as time=Momento; repeatable").argParser(addColumn),
    new Option("--missing <mark>", "another mark for a missing value; repeatable").argParser(
      (mark, before: string[] = []) => [...before, mark],
    ),
    new Option("--sheet <name>", "the one sheet of a workbook to read"),
  ];
  const weatherOptions = [
    new Option("--table-station <site>", "the GNSS site that a table of one station belongs to"),
    new Option(
      "--sensor-height <metres>",
      "the height of a weather table's barometer, or of a reanalysis's ground",
    ).argParser(parseHeight),
    new Option("--sensor-height-above <datum>", "what it is measured from (default: sea-level)").choices(HEIGHT_DATUMS),
  ];
  for (const option of hasWeather ? [...options, ...weatherOptions] : options) {
    command.addOption(option.helpGroup("Tables (CSV, text, .xlsx):"));
  }
  return command;
}

/** Only the settings that were given, so that they can be laid over others. */
export function tableSettingsFrom(flags: TableFlags): TableSettings {
  const { timeZone, dateOrder, decimalMark, missing, sheet } = flags;
  const settings: TableSettings = {
    timeZone,
    dateOrder,
    decimalMark,
    missing,
    sheet,
    units: flags.unit,
    columns: flags.column,
    station: flags.tableStation,
    heightM: flags.sensorHeight,
    heightAbove: flags.sensorHeightAbove,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
