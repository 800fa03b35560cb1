import { z } from "zod";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  HEIGHT_DATUMS,
  MEASURES,
  ROLES,
  type Measure,
  type TableSettings,
} from "./settings.js";
import { parseTimeZone } from "./time-zone.js";
import { findUnit, unitsOf } from "./units.js";

/** YAML reads -999, -5 and 2011 as numbers. */
const text = z.union([z.string(), z.number()]).transform(String);

function unitSchema(quantity: Measure): z.ZodType<string | undefined> {
  const names = unitsOf(quantity)
    .map(({ name }) => name)
    .join(", ");
  return z
    .string()
    .refine((unit) => findUnit(quantity, unit), `Give one of: ${names}.`)
    .describe(`One of: ${names}.`)
    .optional();
}

const keyed = <Key extends string, Value>(keys: readonly Key[], valueOf: (key: Key) => Value): Record<Key, Value> =>
  Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;

export const tableSettingsSchema = z
  .strictObject({
    station: text.describe("The GNSS site that the table belongs to."),
    timeZone: z
      .union([z.string(), z.number().transform((hours) => (hours < 0 ? `${hours}` : `+${hours}`))])
      .refine(parseTimeZone, "Give UTC, an offset such as -05:00, or a name such as America/Guayaquil.")
      .describe("Of times that name none: UTC, an offset such as -05:00, or a name such as America/Guayaquil."),
    dateOrder: z.enum(DATE_ORDERS).describe("How to read a date such as 01/02/2011."),
    decimalMark: z.enum(DECIMAL_MARKS).describe("How to read a number such as 1,234."),
    heightM: z.number().min(-500).max(9000).describe("The barometer's height in metres."),
    heightAbove: z.enum(HEIGHT_DATUMS).describe("What that height is measured from. Default: sea-level."),
    units: z.strictObject(keyed(MEASURES, unitSchema)).describe("Units of columns whose headings name none."),
    columns: z.strictObject(keyed(ROLES, () => text.optional())).describe("Headings that are not recognised."),
    missing: z.array(text).describe("More marks for a missing value."),
    sheet: text.describe("The one sheet of a workbook to read."),
  })
  .partial() satisfies z.ZodType<TableSettings>;
