import type { MetSource } from "gnss-vapor/browser";
import { dictionary } from "../shell/language.js";

const AUTHORS = { bevis: "Bevis", thayer: "Thayer", sapucci: "Sapucci", "emardson-derks": "Emardson–Derks" };

export const weatherWords = dictionary(
  {
    source: "Weather",
    choices: {
      auto: "Best available",
      measured: "Measured only",
      model: "Model only",
      reanalysis: "Reanalysis only",
      nearby: "Nearby station only",
    },
    sources: {
      measured: "Measured",
      file: "The delay file's",
      nearby: "Nearby station",
      altimeter: "Altimeter setting",
      "sea-level": "Sea-level pressure",
      "open-meteo": "Open-Meteo",
      reanalysis: "Reanalysis",
    } as Partial<Record<MetSource, string>>,
    pressure: "Pressure",
    temperature: "Temperature",
    humidity: "Relative humidity",
    conversion: "Conversion",
    conversions: { ...AUTHORS, "tm-file": "Tm from the file", "tm-grid": "Tm from a grid", metutil: "GAMIT metutil" },
    noWater:
      "No value here has usable weather. Choose another weather source, or add RINEX met files or a CSV of " +
      "pressure and temperature. The model needs the station's position, which study.yaml can give.",
  },
  {
    source: "Meteorología",
    choices: {
      auto: "La mejor disponible",
      measured: "Solo medida",
      model: "Solo modelo",
      reanalysis: "Solo reanálisis",
      nearby: "Solo estación cercana",
    },
    sources: {
      measured: "Medida",
      file: "Del archivo de retardos",
      nearby: "Estación cercana",
      altimeter: "Reglaje altimétrico",
      "sea-level": "Presión al nivel del mar",
      "open-meteo": "Open-Meteo",
      reanalysis: "Reanálisis",
    },
    pressure: "Presión",
    temperature: "Temperatura",
    humidity: "Humedad relativa",
    conversion: "Conversión",
    conversions: { ...AUTHORS, "tm-file": "Tm del archivo", "tm-grid": "Tm de una malla", metutil: "metutil de GAMIT" },
    noWater:
      "Ningún valor tiene meteorología utilizable. Elija otra fuente, o añada archivos RINEX met o un CSV de " +
      "presión y temperatura. El modelo necesita la posición de la estación, que puede darse en study.yaml.",
  },
);

/** A model goes by its acronym in every language. */
export function sourceName(source: MetSource): string {
  return weatherWords().sources[source] ?? source.toUpperCase();
}
