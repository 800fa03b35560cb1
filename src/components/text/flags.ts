import { FLAGS, type FlagCode } from "gnss-vapor/browser";
import { dictionary } from "../shell/language.js";

/** Why a value is flagged. The English is the library's own. */
export const flagWords = dictionary(
  Object.fromEntries(FLAGS.map(({ code, reason }) => [code, reason])) as Record<FlagCode, string>,
  {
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
  },
);
