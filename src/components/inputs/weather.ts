import {
  WEATHER_CHOICES,
  type WeatherChoice,
  CONVERSION_NAMES,
  type ConversionName,
  type SiteStudy,
} from "gnss-vapor/browser";
import { weatherWords } from "../text/weather.js";
import { selectInput } from "./select.js";
import type { Input } from "./url-input.js";

export function weatherInput({ weather }: SiteStudy): Input<WeatherChoice> {
  const { source: label, choices } = weatherWords();
  const format = (choice: WeatherChoice): string => choices[choice];
  return selectInput({ param: "met", label, values: WEATHER_CHOICES, initial: weather.source, format });
}

export function conversionInput({ weather }: SiteStudy): Input<ConversionName> {
  const { conversion: label, conversions } = weatherWords();
  const format = (name: ConversionName): string => conversions[name];
  return selectInput({ param: "conversion", label, values: CONVERSION_NAMES, initial: weather.conversion, format });
}
