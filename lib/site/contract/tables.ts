// The site's Arrow tables, but for the series. docs/reference/site.md lists them.
import { count, measure, text, time, type Row } from "./columns.js";

const pwSummary = {
  pwMm: measure("mm", "Mean precipitable water of the values that no flag rejects, whatever the coverage"),
  coverage: measure("1", "The share of the time that those values cover"),
  publishedSumMm: measure("mm", "The sum of 13 values a day, as in Viteri López (2013)"),
};

export const MONTHLY = { station: text("Station code"), timeMs: time("Start of the month"), ...pwSummary };
export const DAILY = { timeMs: time("Start of the day"), ...pwSummary };

export const NETWORK = {
  station: text("Station code"),
  step: text("hour, day or month: the finest that suits the study"),
  timeMs: time("The hour, or the start of the day or month"),
  pwMm: measure("mm", "Precipitable water at that hour, or its mean"),
  anomalyMm: measure("mm", "Its departure from the station's own mean at that time of the year"),
};

export const PUBLISHED = {
  producer: text("Who estimated the delay"),
  timeMs: time("Epoch"),
  ztdMm: measure("mm", "Zenith total delay"),
  ztdSigmaMm: measure("mm", "Its formal error"),
  pwMm: measure("mm", "Precipitable water, as the producer gives it"),
};

export const SOUNDINGS = {
  timeMs: time("Nominal time of the ascent"),
  site: text("Launch site"),
  surfaceHeightM: measure("m", "Height of the lowest level above sea level"),
  pwMm: measure("mm", "Precipitable water, integrated from the profile"),
  meanTemperatureK: measure("K", "Mean temperature of the water vapour"),
  publishedPwMm: measure("mm", "Precipitable water, as the file gives it"),
  flag: text("Why the ascent is unfit for validation"),
  launchMs: time("Launch, as the file states it, or else an hour before the nominal time"),
  antennaPwMm: measure("mm", "Precipitable water above the antenna"),
  aboveLaunchM: measure("m", "Height of the antenna above the lowest level"),
  daylight: text("day or night, by the Sun's height during the ascent"),
};

/** One reference after another, each ascending in time. */
export const REFERENCES = {
  instrument: text("What measured or modelled the water, such as ERA5 or AERONET"),
  site: text("The instrument's own site, if it names one"),
  timeMs: time("Epoch"),
  pwMm: measure("mm", "Precipitable water"),
  distanceKm: measure("km", "From the antenna"),
  aboveAntennaM: measure("m", "How far above the antenna the reference's column begins; empty if unknown"),
  topHpa: measure("hPa", "Where the column ends, if that leaves out water that matters"),
  includesCloudWater: { type: "uint8", description: "1 where cloud water is counted with the vapour" },
  isDailyMean: { type: "uint8", description: "1 where the value is the mean of its day" },
} as const;

export const RAIN = {
  timeMs: time("Start of the period"),
  period: text("hour, day or month"),
  rainMm: measure("mm", "Total over the period"),
};

export const CHANGES = {
  timeMs: time("From when the new value holds"),
  kind: text("products, frame, antenna, receiver, producer or weather"),
  from: text("The old value"),
  to: text("The new value"),
};

export const DAYS = {
  timeMs: time("Start of the day"),
  status: text("solved, flagged (solved, but past a quality limit) or failed"),
  reason: text("Why the day failed, or else which limits it breaks"),
  limits: text("The quality limits that it breaks, by their keys in study.yaml, parted by spaces"),
  hours: measure("h", "Time with data"),
  completePercent: measure("%", "Complete observations, of those expected above the cutoff"),
  mp1M: measure("m", "RMS of the code multipath on the first frequency"),
  mp2M: measure("m", "RMS of the code multipath on the second frequency"),
  observations: count("Complete observations above the cutoff"),
  slips: count("Observations with a slip"),
  phaseRmsMm: measure("mm", "RMS of the phase residuals"),
  ambiguities: count("Double-difference ambiguities (network mode)"),
  wideLaneFixed: count("Those with a fixed wide lane"),
  fixed: count("Those fixed to an integer"),
};

export type MonthlyRow = Row<typeof MONTHLY>;
export type DailyRow = Row<typeof DAILY>;
export type SoundingRow = Row<typeof SOUNDINGS>;
export type DayStatus = "solved" | "flagged" | "failed";
export type DayRow = Row<typeof DAYS> & { status: DayStatus };
