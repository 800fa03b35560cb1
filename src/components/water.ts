// What pages say of a station's PW: why a value is flagged, and where its weather came from.
import { flagReasons } from "gnss-vapor/browser";
import type { ExcludedPeriod, Flag, FlagCode, MetSource } from "gnss-vapor/browser";
import { t } from "./language.js";

/** The English is the library's own. */
const SPANISH_FLAGS: Record<FlagCode, string> = {
  excluded: "En un periodo que el estudio excluye",
  weather_impossible: "La presión o la temperatura está fuera de lo que ocurre en la Tierra",
  pressure_stuck: "El barómetro repite un valor durante horas",
  temperature_stuck: "El termómetro repite un valor durante horas",
  pressure_jump: "La presión salta más rápido de lo que cambia el tiempo",
  temperature_jump: "La temperatura salta más rápido de lo que cambia el tiempo",
  pressure_far_from_model:
    "La presión dista mucho de la del modelo: barómetro averiado, altura errónea o presión al nivel del mar",
  temperature_far_from_model: "La temperatura dista mucho de la del modelo",
  ztd_jump: "El retardo salta más rápido de lo que cambia el tiempo",
  ztd_sigma_large: "El error formal del retardo es grande",
  pw_negative: "El agua precipitable es negativa",
  pw_too_high: "Más agua de la que admite el aire a esta temperatura",
  no_weather: "La fuente elegida no tiene meteorología para este momento",
  humidity_impossible: "La humedad está fuera del intervalo de 0 a 110 % y no se usa",
  humidity_assumed: "No se conoce la humedad y se supone una típica",
  temperature_modelled: "La presión es medida, pero la temperatura es la del modelo",
  tm_from_surface: "Ningún archivo ni malla da Tm, que se obtiene de la temperatura en superficie",
  sensor_replaced: "El sensor de la estación falla y se usa otra meteorología",
  antenna_uncalibrated: "La antena no está calibrada y el retardo puede tener un sesgo",
};

export function flagName({ code, reason }: Flag): string {
  return t(reason, SPANISH_FLAGS[code]);
}

/** With the study's own words for an excluded period. */
export function flagReason(flag: Flag, timeMs: number, excluded: readonly ExcludedPeriod[]): string {
  return flag.code === "excluded" ? `${flagName(flag)}: ${flagReasons(flag.bit, timeMs, excluded)[0]}` : flagName(flag);
}

const SOURCE_NAMES: Partial<Record<MetSource, string>> = {
  measured: t("Measured", "Medida"),
  file: t("The delay file's", "Del archivo de retardos"),
  nearby: t("Nearby station", "Estación cercana"),
  altimeter: t("Altimeter setting", "Reglaje altimétrico"),
  "sea-level": t("Sea-level pressure", "Presión al nivel del mar"),
  "open-meteo": "Open-Meteo",
  reanalysis: t("Reanalysis", "Reanálisis"),
};

/** A model goes by its acronym in every language. */
export function sourceName(source: MetSource): string {
  return SOURCE_NAMES[source] ?? source.toUpperCase();
}
