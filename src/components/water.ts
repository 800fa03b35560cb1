// What pages say of a station's PW: why a value is flagged, where its weather came from, and why there is none.
import { FLAG, flagReasons, REJECTING_FLAGS } from "gnss-vapor/browser";
import type { ExcludedPeriod, Flag, FlagCode, MetSource, SiteStation, Water } from "gnss-vapor/browser";
import { emptyCard, nothing } from "./cards.js";
import { t, WORDS } from "./language.js";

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

export function hasWater(water: Water | undefined): boolean {
  return water?.values.some(Number.isFinite) ?? false;
}

function whyNoWater(station: SiteStation, water: Water | undefined): string {
  if (!station.period || !water)
    return t(
      "There are no delays here. Add RINEX observations with their SP3 orbits, clocks and ANTEX file to the study, " +
        "or delay files (SINEX_TRO, GAMIT, SuomiNet or CSV), and build it again.",
      "Aquí no hay retardos. Añada al estudio observaciones RINEX con sus órbitas SP3, relojes y archivo ANTEX, " +
        "o archivos de retardos (SINEX_TRO, GAMIT, SuomiNet o CSV), y vuelva a generarlo.",
    );
  if (water.timeMs.length === 0)
    return t(
      "There are no values in these dates. Choose other dates, or all of them.",
      "No hay valores en estas fechas. Elija otras fechas, o todas.",
    );
  if (water.flags.some((flags) => (flags & REJECTING_FLAGS) === FLAG.no_weather))
    return t(
      "No value here has usable weather. Choose another weather source, or add RINEX met files or a CSV of " +
        "pressure and temperature. The model needs the station's position, which study.yaml can give.",
      "Ningún valor tiene meteorología utilizable. Elija otra fuente, o añada archivos RINEX met o un CSV de " +
        "presión y temperatura. El modelo necesita la posición de la estación, que puede darse en study.yaml.",
    );
  return t(
    "Every value here is flagged. The Seasons page gives the reasons.",
    "Todos los valores están marcados. La página Estacionalidad da los motivos.",
  );
}

/** Says why there is no PW to show, and what would give some. It is nothing when there is PW. */
export function noWaterCard(station: SiteStation, water: Water | undefined): HTMLElement {
  return hasWater(water) ? nothing() : emptyCard({ name: "no-water", title: WORDS.noData }, whyNoWater(station, water));
}
