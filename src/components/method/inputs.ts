import { type ConversionName, RAD_PER_DEG, type Geodetic, PUBLISHED_DAY } from "gnss-vapor/browser";
import { selectInput } from "../inputs/select.js";
import { sliderInput, type SliderOptions } from "../inputs/slider.js";
import type { Input } from "../inputs/url-input.js";
import { words } from "../text/method.js";
import { weatherWords } from "../text/weather.js";

/** Those that need nothing but the weather at the ground. */
export const SURFACE_CONVERSIONS = [
  "bevis",
  "thayer",
  "sapucci",
  "emardson-derks",
  "metutil",
] as const satisfies ConversionName[];
export type SurfaceConversion = (typeof SURFACE_CONVERSIONS)[number];

// By their URL parameters. They start at the first epoch of the published day of RIOP, and at the published test of CONZ.
const SLIDERS = {
  ztd: { min: 1200, max: 2800, step: 0.1, initial: PUBLISHED_DAY.ztdMm[0], unit: "mm" },
  pressure: { min: 500, max: 1050, step: 0.1, initial: PUBLISHED_DAY.pressureHpa, unit: "hPa" },
  temperature: { min: 230, max: 320, step: 0.1, initial: PUBLISHED_DAY.temperatureK, unit: "K" },
  humidity: { min: 0, max: 100, step: 1, initial: 70, unit: "%" },
  rise: { min: -100, max: 100, step: 1, initial: 0, unit: "m" },
  latitude: { min: -90, max: 90, step: 0.05, initial: -1.65, unit: "°" },
  height: { min: 0, max: 5500, step: 1, initial: 2817, unit: "m" },
  elevation: { min: 3, max: 90, step: 1, initial: 7, unit: "°" },
  longitude: { min: -180, max: 180, step: 1, initial: -79, unit: "°" },
  doy: { min: 1, max: 365, step: 1, initial: 2 },
  departure: { min: -2, max: 2, step: 0.1, initial: 0.5, unit: "%" },
  d: { min: 0, max: 4, step: 0.01, initial: 1.3 },
  n: { min: 10, max: 240, step: 1, initial: 24 },
  regressors: { min: 1, max: 7, step: 1, initial: 1 },
} satisfies Record<string, Omit<SliderOptions, "param" | "label">>;

export function slider(param: keyof typeof SLIDERS): Input<number> {
  return sliderInput({ param, label: words().sliders[param], ...SLIDERS[param] });
}

export function surfaceConversionInput(initial: ConversionName): Input<SurfaceConversion> {
  const { conversion: label, conversions } = weatherWords();
  const values = SURFACE_CONVERSIONS;
  return selectInput({
    param: "conversion",
    label,
    values,
    initial: values.find((name) => name === initial),
    format: (name) => conversions[name],
  });
}

export function siteAt(latDeg: number, lonDeg: number, heightM: number): Geodetic {
  return { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG, heightM };
}
