/** What a barometer reads, and the two ways in which that is carried to sea level. */
export const PRESSURE_KINDS = ["pressure", "altimeter", "seaLevelPressure"] as const;
/** What a column can hold, by the name that settings use for it. */
export const QUANTITIES = [
  ...PRESSURE_KINDS,
  "temperature",
  "humidity",
  "meanTemperature",
  "ztd",
  "ztdSigma",
  "northGradient",
  "northGradientSigma",
  "eastGradient",
  "eastGradientSigma",
  "zhd",
  "zwd",
  "pw",
  "rain",
] as const;
export const TIME_ROLES = [
  "time",
  "date",
  "year",
  "month",
  "day",
  "dayOfYear",
  "hour",
  "minute",
  "second",
  "mjd",
  "gpsWeek",
  "secondOfWeek",
] as const;
/** What has a unit. */
export const MEASURES = [...QUANTITIES, "height"] as const;
/** A label, such as "id", may name the stations or only number the rows. */
const OTHER_ROLES = [
  "meridiem",
  "timeZone",
  "station",
  "label",
  "latitude",
  "longitude",
  "unit",
  "metSource",
  "flags",
] as const;
export const ROLES = [...TIME_ROLES, ...MEASURES, ...OTHER_ROLES] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const HEIGHT_DATUMS = ["sea-level", "ellipsoid"] as const;

export type Quantity = (typeof QUANTITIES)[number];
export type Measure = (typeof MEASURES)[number];
export type HeightDatum = (typeof HEIGHT_DATUMS)[number];
export type Role = (typeof ROLES)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a table leaves unsaid. A unit or time zone that the table states itself is kept. */
export interface TableSettings {
  /** The GNSS site that the table belongs to. */
  station?: string;
  /** Of times that name none: UTC, an offset such as -05:00, or a name such as America/Guayaquil. */
  timeZone?: string;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  /** The barometer's height. */
  heightM?: number;
  heightAbove?: HeightDatum;
  units?: Partial<Record<Measure, string>>;
  /** Headings, where they are not recognised or more than one is. */
  columns?: Partial<Record<Role, string>>;
  /** More marks for a missing value. */
  missing?: string[];
  /** The one sheet of a workbook to read. */
  sheet?: string;
}

/** Names a setting in a remedy, in both of the places where it can be given. */
export function settingHint(flag: string, key: string): string {
  return `${flag} (in study.yaml, ${key} under tables)`;
}
