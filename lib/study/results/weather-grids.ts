import { DEFAULT_WEATHER } from "../../atmosphere/choose-weather.js";
import { cornersAround, type GridShape } from "../../atmosphere/grid.js";
import type { WeatherModel } from "../../atmosphere/weather-model.js";
import type { GridFile } from "../../formats/grids/grid-files.js";
import { weatherModels } from "../../formats/grids/models.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import { type InputFile, inputsOfKind } from "../inventory/inventory.js";
import { readInput } from "../inventory/read-input.js";
import { periodMs } from "../settings/settings.js";
import { type Catalogue, oncePerInventory, type Study, type StudyInputs } from "../study.js";
import { statedPosition } from "./links.js";

type GridInputs = StudyInputs & Pick<Study, "folder">;

const STORED = "grids";
/** A solved position may differ from the stated one by this much, and still find its points. */
const MARGIN_RAD = 0.02 * RAD_PER_DEG;

/** The GPT grids are small and always read. VMF is read for the study's dates, unless another model is named. */
export function weatherGridFiles({ inventory, settings: { weather, dates } }: Catalogue): InputFile<"grid">[] {
  const { fromMs, toMs } = periodMs(dates);
  const isAskedFor = ({ model }: InputFile): boolean =>
    !model?.startsWith("vmf") || (weather?.model ?? model) === model || weather?.conversion === "tm-grid";
  const files = inputsOfKind(inventory, "grid").filter(
    (file) => isAskedFor(file) && unixMsFromMjd(file.toMjd + 2) > fromMs && unixMsFromMjd(file.fromMjd) <= toMs,
  );
  return files.some(({ model }) => model) ? files : [];
}

/** The corners of a small square around each station. */
function placesOf(study: GridInputs): Geodetic[] {
  const beside = (rad: number): number[] => [-1, 1].map((side) => (Math.round(rad / MARGIN_RAD) + side) * MARGIN_RAD);
  return study.inventory.stations
    .flatMap(({ id }) => statedPosition(study, id) ?? [])
    .flatMap((place) =>
      beside(place.latRad).flatMap((latRad) => beside(place.lonRad).map((lonRad) => ({ latRad, lonRad, heightM: 0 }))),
    );
}

/** A year of VMF grids is 5 GB of text and 1.5 GB of numbers, so only the stations' points are kept, and stored. */
function readGrids(study: GridInputs): GridFile[] {
  const { store, reporter } = study;
  const places = placesOf(study);
  const keptByShape = new Map<string, Map<number, number>>();
  const keptOf = (grid: GridShape): Map<number, number> => {
    const shape = `${grid.rows} ${grid.columns}`;
    const points = (): Set<number> =>
      new Set(places.flatMap((place) => cornersAround(grid, place).map(({ point }) => point)));
    const kept = keptByShape.get(shape) ?? new Map(Array.from(points(), (point, at) => [point, at]));
    keptByShape.set(shape, kept);
    return kept;
  };
  const [placesKey, outdated] = [store.digest(places), new Set(store.list(STORED))];
  const grids = weatherGridFiles(study).flatMap((input): GridFile[] => {
    const name = store.digest([input.id, placesKey, store.release]);
    outdated.delete(name);
    const stored = store.read(`${STORED}/${name}`) as GridFile | undefined;
    const file = stored ?? readInput(input, reporter.warn);
    if (file?.kind !== "vmf-grid") return file ? [file] : [];
    const { grid } = file;
    const valuesAt = (point: number): number[] => [
      ...grid.values.subarray(point * grid.width, (point + 1) * grid.width),
    ];
    const values = stored ? grid.values : Float32Array.from([...keptOf(grid).keys()].flatMap(valuesAt));
    if (!stored) store.write(`${STORED}/${name}`, [{ ...file, grid: { ...grid, values } }]);
    return [{ ...file, grid: { ...grid, values, kept: keptOf(grid) } }];
  });
  for (const name of outdated) store.retire(`${STORED}/${name}`);
  return grids;
}

export const weatherGridsOf = oncePerInventory((study: GridInputs): WeatherModel[] => {
  const { warn } = study.reporter;
  const models = weatherModels(readGrids(study), warn);
  const wanted = study.settings.weather?.model ?? DEFAULT_WEATHER.model;
  if (/\d/.test(wanted) && !models.some(({ name }) => name === wanted)) {
    warn({
      file: study.folder,
      cause: `There is no grid file of the weather model ${wanted}, so GPT is used.`,
      remedy: "Add it to the data.",
    });
  }
  return models;
});
