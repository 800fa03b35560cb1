import { DEFAULT_WEATHER } from "../../atmosphere/choose-weather.js";
import type { WeatherModel } from "../../atmosphere/weather-model.js";
import { weatherModels } from "../../formats/grids/models.js";
import { type InputFile, inputsOfKind } from "../inventory/inventory.js";
import { readInput } from "../inventory/read-input.js";
import { type Catalogue, oncePerInventory, type Study } from "../study.js";

/** The GPT grids are small and always read. VMF comes as four files a day, so it is read only when it is asked for. */
export function weatherGridFiles({ inventory, settings: { weather } }: Catalogue): InputFile<"grid">[] {
  const isAskedFor = ({ model }: InputFile): boolean =>
    !model?.startsWith("vmf") || model === weather?.model || weather?.conversion === "tm-grid";
  const files = inputsOfKind(inventory, "grid").filter(isAskedFor);
  return files.some(({ model }) => model) ? files : [];
}

export const weatherGridsOf = oncePerInventory(
  (study: Catalogue & Pick<Study, "reporter" | "folder">): WeatherModel[] => {
    const { warn } = study.reporter;
    const models = weatherModels(
      weatherGridFiles(study).flatMap((file) => readInput(file, warn) ?? []),
      warn,
    );
    const wanted = study.settings.weather?.model ?? DEFAULT_WEATHER.model;
    if (/\d/.test(wanted) && !models.some(({ name }) => name === wanted)) {
      warn({
        file: study.folder,
        cause: `There is no grid file of the weather model ${wanted}, so GPT is used.`,
        remedy: "Add it to the data.",
      });
    }
    return models;
  },
);
