// The models that grid files make: weather for the conversion, and an a priori atmosphere for the estimator.
import { gptGridModel } from "../../atmosphere/gpt-grid.js";
import { gpt } from "../../atmosphere/gpt.js";
import { pressureFromDelayHpa, zenithHydrostaticDelayMm } from "../../atmosphere/hydrostatic.js";
import type { MappingCoefficients } from "../../atmosphere/mapping.js";
import { vmf1Coefficients } from "../../atmosphere/vmf1.js";
import { vmf3Coefficients } from "../../atmosphere/vmf3.js";
import type { WeatherModel } from "../../atmosphere/weather-model.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import type { Warn } from "../problem.js";
import type { GridFile } from "./grid-files.js";
import type { VmfName } from "./vmf-sites.js";
import { orographyOf, vmfTimelines } from "./vmf-timeline.js";

const COEFFICIENTS = { vmf1: vmf1Coefficients, vmf3: vmf3Coefficients };

/** What the estimator takes as its a priori atmosphere. */
export interface VmfAtmosphere {
  description: string;
  at(site: Geodetic, mjd: number): { zhdMm: number; mapping: MappingCoefficients };
}

function known(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}

function gridLackingHeights(model: VmfName, files: GridFile[]): GridFile | undefined {
  const heights = files.filter(({ kind }) => kind === "orography");
  return files.find((file) => file.kind === "vmf-grid" && file.model === model && !orographyOf(file.grid, heights));
}

function vmfWeather(name: VmfName, files: GridFile[], warn: Warn): WeatherModel {
  return {
    name,
    at(site, station) {
      const timelines = vmfTimelines(name, files, station, site, warn);
      return (mjd) => {
        const values = timelines.find(({ covers }) => covers(mjd))?.at(site, mjd);
        if (!values) return {};
        return {
          pressureHpa: known(pressureFromDelayHpa(values.zhdMm, site)),
          temperatureK: known(values.temperatureK),
          humidityPercent: known(values.humidityPercent),
          meanTemperatureK: known(values.meanTemperatureK),
        };
      };
    },
  };
}

/** Those of the day's weather come before those of the climate. */
export function weatherModels(files: GridFile[], warn: Warn): WeatherModel[] {
  const names = (["vmf3", "vmf1"] as const).filter((name) =>
    files.some((file) => "model" in file && file.model === name),
  );
  for (const { file } of names.flatMap((name) => gridLackingHeights(name, files) ?? [])) {
    warn({
      file,
      cause: "Without the heights of its points, this grid's delays cannot be used, and GPT takes their place.",
      remedy: "Add the grid's orography_ell file to the data.",
    });
  }
  const climates = files.flatMap((file) => (file.kind === "gpt" ? gptGridModel(file.model, file.grid) : []));
  return [
    ...names.map((name) => vmfWeather(name, files, warn)),
    ...climates.sort((a, b) => b.name.localeCompare(a.name, "en")),
  ];
}

/** Undefined unless the files cover the whole day. */
export function vmfAtmosphere(
  model: VmfName,
  files: GridFile[],
  station: string,
  mjd: number,
  place?: Geodetic,
): VmfAtmosphere | undefined {
  const quarters = [0, 0.25, 0.5, 0.75, 1];
  const timeline = vmfTimelines(model, files, station, place).find(({ covers }) =>
    quarters.every((part) => covers(mjd + part)),
  );
  if (!timeline) return undefined;
  const name = `${model.toUpperCase()} ${timeline.isGridded ? "grid" : "site-wise"}`;
  return {
    description: timeline.isGridded && gridLackingHeights(model, files) ? `GPT (no orography file), ${name}` : name,
    at(site, atMjd) {
      const { hydrostaticA, wetA, zhdMm } = timeline.at(site, atMjd);
      const mapping = COEFFICIENTS[model](site, atMjd, hydrostaticA, wetA);
      return {
        zhdMm: known(zhdMm) ?? zenithHydrostaticDelayMm(gpt(site, atMjd).pressureHpa, site),
        mapping: timeline.isGridded ? mapping : { ...mapping, correctionHeightM: 0 },
      };
    },
  };
}
