// One antenna's weather and PW out of a reanalysis. Each node is brought to the antenna's height before they are mixed.
import { gpt } from "../../atmosphere/gpt.js";
import { humidityFromDewPoint, saturationVapourHpa, specificHumidity } from "../../atmosphere/humidity.js";
import { airAtHeight, geopotentialHeightM, type ModelAir, type ModelLevel } from "../../atmosphere/model-column.js";
import { carryPressureHpa } from "../../atmosphere/reduce-pressure.js";
import type { ReferencePwSeries, WeatherSeries } from "../../atmosphere/series.js";
import { LAPSE_RATE_K_PER_M } from "../../atmosphere/standard-atmosphere.js";
import { outsideSigmaHpa } from "../../atmosphere/uncertainty.js";
import { mjdFromUnixMs } from "../../time/calendar.js";
import type { Range } from "../netcdf/dataset.js";
import { ascendingRows, pickRows, withoutRepeats } from "../rows.js";
import { centreOf, type GridNode, nodesAround, type Place, readNodes } from "./cells.js";
import { extentOf, usesOf } from "./extent.js";
import type { FieldName } from "./fields.js";
import type { WeatherGrid } from "./grid.js";

/** A year of hours on 37 levels is 30 MB. */
const TIMES_A_READ = 8784;
/** Above this level there is too little vapour to matter. */
const DRY_ABOVE_HPA = 300;
/** Files do not name their model. A grid coarser than this is another's, or no longer as good as ERA5. */
const COARSEST_ERA5_DEG = 1;
const HPA_PER_M = 0.12;

export interface AntennaSite extends Place {
  /** Above sea level. */
  altitudeM: number;
}

/** The model's ground at a node, in geopotential metres. */
export interface Ground {
  heightM: number;
  sigmaM: number;
}

export interface ReanalysisSeries {
  weather: WeatherSeries[];
  references: ReferencePwSeries[];
}

type Columns = Record<keyof ModelAir, Float64Array>;
type Reader = (name: FieldName) => Float64Array[];
/** Reads a run of times, and gives the air of each node at each of them. */
type AirReader = (read: Reader) => (node: number, time: number) => Partial<ModelAir> | undefined;
const QUANTITIES = ["pressureHpa", "temperatureK", "humidityPercent", "meanTemperatureK", "pwMm"] as const;

/** A node without a value, as ERA5-Land's are at sea, leaves its weight to the others. */
function mixNodes(grids: WeatherGrid[], nodes: GridNode[], airReader: AirReader): Columns & { timeMs: Float64Array } {
  const allMs = grids[0].timeMs.values;
  const [sums, weights] = [0, 1].map(() => QUANTITIES.map(() => new Float64Array(allMs.length)));
  for (let from = 0; from < allMs.length; from += TIMES_A_READ) {
    const times: Range = [from, Math.min(from + TIMES_A_READ, allMs.length)];
    const airAt = airReader((name) =>
      readNodes(grids.find(({ fields }) => fields.has(name)) ?? grids[0], name, nodes, times),
    );
    nodes.forEach(({ weight }, node) => {
      for (let time = from; time < times[1]; time++) {
        const air = airAt(node, time - from);
        QUANTITIES.forEach((name, at) => {
          const value = air?.[name] ?? NaN;
          if (Number.isNaN(value)) return;
          sums[at][time] += weight * value;
          weights[at][time] += weight;
        });
      }
    });
  }
  const rows = withoutRepeats(ascendingRows(allMs), allMs);
  const means = sums.map((sum, at) => sum.map((value, time) => value / weights[at][time]));
  const columns = Object.fromEntries(QUANTITIES.map((name, at) => [name, pickRows(means[at], rows)])) as Columns;
  return { timeMs: pickRows(allMs, rows), ...columns };
}

function profileReader(levelsHpa: Float64Array, heightM: number): AirReader {
  const upwards = Array.from(levelsHpa.keys()).sort((a, b) => levelsHpa[b] - levelsHpa[a]);
  return (read) => {
    const [heights, kelvins, specifics, percents] = (
      ["levelHeightM", "levelK", "levelSpecificHumidity", "levelHumidityPercent"] as const
    ).map(read);
    return (node, time) => {
      const levels = upwards.map((level): ModelLevel => {
        const [at, pressureHpa] = [time * levelsHpa.length + level, levelsHpa[level]];
        const temperatureK = kelvins[node][at];
        const specific = Number.isNaN(specifics[node][at])
          ? specificHumidity((percents[node][at] / 100) * saturationVapourHpa(temperatureK), pressureHpa)
          : specifics[node][at];
        // Packing can make the driest air slightly negative.
        return { pressureHpa, heightM: heights[node][at], temperatureK, specificHumidity: Math.max(specific, 0) };
      });
      return airAtHeight(
        levels.filter((level) => !Number.isNaN(level.heightM + level.temperatureK)),
        heightM,
      );
    };
  };
}

/** `risesM` lead from each node's ground to the antenna. Without a temperature, pressure is carried through `usualK`. */
function surfaceReader(pressure: FieldName, water: FieldName, risesM: number[], usualK: number): AirReader {
  return (read) => {
    const [pressures, kelvins, dewPoints, waters] = ([pressure, "surfaceK", "dewPointK", water] as const).map(read);
    return (node, time) => {
      const groundK = kelvins[node][time];
      const humidityPercent = Math.min(humidityFromDewPoint(groundK, dewPoints[node][time]), 100);
      const [hpa, riseM] = [pressures[node][time], risesM[node]];
      return {
        pressureHpa: pressure === "surfaceHpa" ? carryPressureHpa(hpa, groundK || usualK, humidityPercent, riseM) : hpa,
        temperatureK: groundK - LAPSE_RATE_K_PER_M * riseM,
        humidityPercent,
        pwMm: waters[node][time],
      };
    };
  };
}

interface Labels {
  weather: Required<Pick<WeatherSeries, "file" | "location" | "model">>;
  reference: Pick<ReferencePwSeries, "file" | "location" | "instrument">;
}

function labelsOf({ file, longitudeDeg: { values } }: WeatherGrid, nodes: GridNode[]): Labels {
  const isEra5 = !(Math.abs(values[1] - values[0]) > COARSEST_ERA5_DEG);
  const place = { file, location: centreOf(nodes) };
  return {
    weather: { ...place, model: isEra5 ? "era5" : "reanalysis" },
    reference: { ...place, instrument: isEra5 ? "ERA5" : file },
  };
}

function fromProfiles(grids: WeatherGrid[], nodes: GridNode[], { altitudeM, latRad }: AntennaSite): ReanalysisSeries {
  const levelsHpa = grids[0].levelHpa?.values ?? new Float64Array();
  const { pwMm, ...columns } = mixNodes(grids, nodes, profileReader(levelsHpa, geopotentialHeightM(altitudeM, latRad)));
  const [labels, topHpa] = [labelsOf(grids[0], nodes), Math.min(...levelsHpa)];
  return {
    weather: [{ ...labels.weather, sensorHeight: { heightM: altitudeM, above: "sea-level" }, ...columns }],
    references: [
      { ...labels.reference, altitudeM, ...(topHpa > DRY_ABOVE_HPA && { topHpa }), timeMs: columns.timeMs, pwMm },
    ],
  };
}

function fromSurface(grids: WeatherGrid[], nodes: GridNode[], site: AntennaSite, grounds?: Ground[]): ReanalysisSeries {
  const has = (name: FieldName): boolean => grids.some(({ fields }) => fields.has(name));
  const weighted = (of: (node: number) => number): number =>
    nodes.reduce((sum, { weight }, node) => sum + weight * of(node), 0);
  const heightM = geopotentialHeightM(site.altitudeM, site.latRad);
  const risesM = nodes.map((_, node) => (grounds ? heightM - grounds[node].heightM : 0));
  const pressure = grounds && has("surfaceHpa") ? "surfaceHpa" : "seaLevelHpa";
  const water = has("vapourMm") ? "vapourMm" : "waterMm";
  const usualK = gpt({ ...site, heightM: site.altitudeM }, mjdFromUnixMs(grids[0].timeMs.values[0])).temperatureK;
  const { timeMs, pwMm, pressureHpa, temperatureK, humidityPercent } = mixNodes(
    grids,
    nodes,
    surfaceReader(pressure, water, risesM, usualK),
  );
  const labels = labelsOf(grids[0], nodes);
  const journey = { distanceKm: 0, carriedM: weighted((node) => Math.abs(risesM[node])), fromSeaM: 0 };
  const sigmaHpa = Math.hypot(
    outsideSigmaHpa(labels.weather.model, journey),
    HPA_PER_M * weighted((node) => grounds?.[node].sigmaM ?? 0),
  );
  const pressures =
    pressure === "surfaceHpa"
      ? { pressureHpa, pressureSigmaHpa: Number(sigmaHpa.toFixed(2)) }
      : { pressureHpa: pressureHpa.map(() => NaN), seaLevelHpa: pressureHpa };
  const sensorHeight = { heightM: site.altitudeM, above: "sea-level" } as const;
  const column = {
    ...(grounds && { altitudeM: site.altitudeM - weighted((node) => risesM[node]) }),
    includesCloudWater: water === "waterMm",
  };
  return {
    weather: [{ ...labels.weather, sensorHeight, timeMs, ...pressures, temperatureK, humidityPercent }],
    references: [{ ...labels.reference, ...column, timeMs, pwMm }],
  };
}

/** `grids` share a layout. `grounds` go with the nodes around the site. Series without a value are left out. */
export function reanalysisAt(grids: WeatherGrid[], site: AntennaSite, grounds?: Ground[]): ReanalysisSeries {
  const extents = grids.map(extentOf);
  const nodes = nodesAround(extents[0], site);
  const { weather, references } = usesOf(extents).profiles
    ? fromProfiles(grids, nodes, site)
    : fromSurface(grids, nodes, site, grounds);
  return {
    weather: weather.filter(({ pressureHpa, seaLevelHpa = pressureHpa }) => seaLevelHpa.some(Number.isFinite)),
    references: references.filter(({ pwMm }) => pwMm.some(Number.isFinite)),
  };
}

/** Between the orography's own nodes the height is uncertain by as much as they differ. */
export function groundAt(orography: WeatherGrid, place: Place): Ground | undefined {
  const nodes = nodesAround(extentOf(orography), place);
  const last = orography.timeMs.values.length - 1;
  const [heightsM, laterM] = [0, last].map((time) =>
    readNodes(orography, "orographyM", nodes, [time, time + 1]).map(([heightM]) => heightM),
  );
  // Old files of one pressure level do not say so, but their geopotential changes with the weather.
  if (!heightsM.every((heightM, node) => Math.abs(heightM - laterM[node]) < 1)) return undefined;
  const heightM = nodes.reduce((sum, { weight }, node) => sum + weight * heightsM[node], 0);
  const varianceM2 = nodes.reduce((sum, { weight }, node) => sum + weight * (heightsM[node] - heightM) ** 2, 0);
  return { heightM, sigmaM: Math.sqrt(varianceM2) };
}
