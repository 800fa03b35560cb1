// Screening marks a row with bits, and never removes or changes a value.

/** A flag's bit is 2 to the power of its place here. Stored results hold the bits, so add new flags at the end. */
const DEFINITIONS = {
  excluded: { rejects: true, reason: "In a period that the study excludes" },
  weather_impossible: { rejects: true, reason: "The pressure or temperature is outside what occurs on Earth" },
  pressure_stuck: { rejects: true, reason: "The barometer repeats one value for hours" },
  temperature_stuck: { rejects: true, reason: "The thermometer repeats one value for hours" },
  pressure_jump: { rejects: true, reason: "The pressure jumps faster than weather can" },
  temperature_jump: { rejects: true, reason: "The temperature jumps faster than weather can" },
  pressure_far_from_model: {
    rejects: true,
    reason: "The pressure is far from the model's: a faulty barometer or a wrong height or sea-level pressure",
  },
  temperature_far_from_model: { rejects: true, reason: "The temperature is far from the model's" },
  ztd_jump: { rejects: true, reason: "The delay jumps faster than weather can" },
  ztd_sigma_large: { rejects: true, reason: "The delay's formal error is large" },
  pw_negative: { rejects: true, reason: "The precipitable water is negative" },
  pw_too_high: { rejects: true, reason: "More water than air of this temperature can hold" },
  no_weather: { rejects: true, reason: "The chosen source has no weather for this time" },
  humidity_impossible: { rejects: false, reason: "The humidity is outside 0 to 110 % and is not used" },
  humidity_assumed: { rejects: false, reason: "No humidity is known so a typical one is assumed" },
  temperature_modelled: { rejects: false, reason: "The pressure is measured but the temperature is the model's" },
  tm_from_surface: { rejects: false, reason: "No file or grid gives Tm so it comes from the surface temperature" },
  sensor_replaced: { rejects: false, reason: "The station's sensor is faulty so other weather is used" },
  antenna_uncalibrated: { rejects: false, reason: "The antenna has no calibration so the delay may be biased" },
};

export type FlagCode = keyof typeof DEFINITIONS;

export interface Flag {
  code: FlagCode;
  bit: number;
  /** Whether statistics leave the value out. */
  rejects: boolean;
  reason: string;
}

export const FLAGS: readonly Flag[] = Object.entries(DEFINITIONS).map(([code, definition], place) => ({
  code: code as FlagCode,
  bit: 1 << place,
  ...definition,
}));

export const FLAG = Object.fromEntries(FLAGS.map(({ code, bit }) => [code, bit])) as Record<FlagCode, number>;

export const REJECTING_FLAGS = FLAGS.reduce((mask, { bit, rejects }) => (rejects ? mask | bit : mask), 0);

/** The flags that speak of the delay or its time, and so hold whichever weather is used. */
export const DELAY_FLAGS = FLAG.excluded | FLAG.ztd_jump | FLAG.ztd_sigma_large | FLAG.antenna_uncalibrated;

export const PRESSURE_FAULTS =
  FLAG.weather_impossible | FLAG.pressure_stuck | FLAG.pressure_jump | FLAG.pressure_far_from_model;
export const TEMPERATURE_FAULTS =
  FLAG.weather_impossible | FLAG.temperature_stuck | FLAG.temperature_jump | FLAG.temperature_far_from_model;

export function flagsIn(mask: number): Flag[] {
  return FLAGS.filter(({ bit }) => mask & bit);
}

/** From `startMs` up to, and not including, `endMs`. */
export interface ExcludedPeriod {
  startMs: number;
  endMs: number;
  reason: string;
}

/** A row's reasons in words, with the user's own for an excluded period. */
export function flagReasons(mask: number, timeMs: number, excluded: readonly ExcludedPeriod[]): string[] {
  return flagsIn(mask).map(({ code, reason }) => {
    const period = code === "excluded" && excluded.find(({ startMs, endMs }) => timeMs >= startMs && timeMs < endMs);
    return period ? period.reason : reason;
  });
}
