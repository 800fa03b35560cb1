// A station's weather and PW out of the study's reanalysis files. Expanding them is slow, so the series are stored.
import { geopotentialHeightM } from "../../atmosphere/model-column.js";
import type { Problem } from "../../formats/problem.js";
import {
  type AntennaSite,
  type Ground,
  groundAt,
  reanalysisAt,
  type ReanalysisSeries,
} from "../../formats/reanalysis/at-antenna.js";
import { type GridNode, nodesAround } from "../../formats/reanalysis/cells.js";
import type { WeatherGrid } from "../../formats/reanalysis/grid.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../../geodesy/geoid.js";
import { located, problemOf } from "../inventory/problems.js";
import { withGrid } from "../inventory/reanalysis-files.js";
import {
  HOW_TO_GIVE_OROGRAPHY,
  orographyFor,
  type ReanalysisPart,
  type ReanalysisSet,
} from "../inventory/reanalysis-sets.js";
import { tableSettingsFor } from "../inventory/take-inventory.js";
import { linkedReanalyses, type LinkInputs, reanalysisSetsOf } from "./links.js";

/** A solved position moves a little with each new day, which must not outdate the stored series. */
const PLACE_STEP_RAD = 0.001 * RAD_PER_DEG;

/** Each file's own faults were told when it was first seen. */
const quietly = (): void => undefined;

function withGrids<Value>(
  [part, ...rest]: ReanalysisPart[],
  use: (grids: WeatherGrid[]) => Value,
  open: WeatherGrid[] = [],
): Promise<Value> {
  return withGrid(part.path, part.extent.file, quietly, (grid) =>
    rest.length > 0 ? withGrids(rest, use, [...open, grid]) : use([...open, grid]),
  );
}

/** Where the heights of a set's nodes come from: a file for each node, or else the settings. */
interface GroundPlan {
  nodes: GridNode[];
  files?: ReanalysisPart[];
  givenM?: number;
}

function planGround(
  study: LinkInputs,
  { parts, uses }: ReanalysisSet,
  site: AntennaSite,
  undulationM: number,
): GroundPlan {
  const nodes = nodesAround(parts[0].extent, site);
  if (uses.profiles) return { nodes };
  const all = reanalysisSetsOf(study).flatMap((set) => set.parts);
  const files = nodes.flatMap((node) => orographyFor(parts, node) ?? orographyFor(all, node) ?? []);
  if (files.length === nodes.length) return { nodes, files };
  const { heightM, heightAbove } =
    parts.map(({ path }) => tableSettingsFor(study, path)).find((given) => given?.heightM !== undefined) ?? {};
  return {
    nodes,
    givenM: heightM === undefined ? undefined : heightM - (heightAbove === "ellipsoid" ? undulationM : 0),
  };
}

async function readGrounds({ nodes, files = [], givenM }: GroundPlan): Promise<Ground[] | undefined> {
  if (givenM !== undefined)
    return nodes.map(({ latRad }) => ({ heightM: geopotentialHeightM(givenM, latRad), sigmaM: 0 }));
  const grounds: (Ground | undefined)[] = nodes.map(() => undefined);
  for (const file of new Set(files)) {
    await withGrids([file], ([grid]) =>
      nodes.forEach((node, at) => files[at] === file && (grounds[at] = groundAt(grid, node))),
    );
  }
  return grounds.every((ground) => ground !== undefined) ? grounds : undefined;
}

interface Reading extends ReanalysisSeries {
  lack?: Omit<Problem, "file">;
}

async function readSet(
  { parts, uses }: ReanalysisSet,
  station: string,
  site: AntennaSite,
  plan: GroundPlan,
): Promise<Reading> {
  const grounds = await readGrounds(plan);
  const series = await withGrids(parts, (grids) => reanalysisAt(grids, site, grounds));
  if (uses.profiles && series.weather.length === 0) {
    const cause = `Its pressure levels do not reach ${station}, at ${site.altitudeM} m above sea level.`;
    return { ...series, lack: { cause, remedy: "Download every level from 1000 hPa up to 300 hPa." } };
  }
  if (uses.surfacePressure && grounds && series.weather.length === 0) {
    const cause = `Its surface pressure is blank around ${station}, as ERA5-Land's is at sea and on small islands.`;
    return { ...series, lack: { cause, remedy: "Download ERA5 on single levels, which covers the sea." } };
  }
  if (uses.profiles || !uses.surfacePressure || grounds) return series;
  return {
    ...series,
    lack: {
      cause: `No file gives the model's orography at ${station}, so its surface pressure is not used there.`,
      remedy: HOW_TO_GIVE_OROGRAPHY,
    },
  };
}

export async function loadReanalysis(
  study: LinkInputs,
  station: string,
  position: Geodetic,
): Promise<ReanalysisSeries> {
  const { store, reporter } = study;
  const undulationM = await seaLevelHeightM(position);
  const [latRad, lonRad] = [position.latRad, position.lonRad].map(
    (rad) => Math.round(rad / PLACE_STEP_RAD) * PLACE_STEP_RAD,
  );
  const site = { latRad, lonRad, altitudeM: Math.round(position.heightM - undulationM) };
  const folder = `reanalysis/${store.digest(station)}`;
  const outdated = new Set(store.list(folder));
  const hasOrography = reanalysisSetsOf(study).some(({ parts }) =>
    parts.some(({ extent }) => extent.fields.includes("orographyM")),
  );
  const found: ReanalysisSeries = { weather: [], references: [] };
  for (const set of linkedReanalyses(study, station, site)) {
    const [{ path, extent }] = set.parts;
    const plan = planGround(study, set, site, undulationM);
    const name = store.digest([
      site,
      plan.givenM?.toFixed(1),
      [...set.parts, ...(plan.files ?? [])].map(({ record, section }) => [record, section]),
    ]);
    outdated.delete(name);
    try {
      const stored = store.read(`${folder}/${name}`) as Reading | undefined;
      const reading = stored ?? (await readSet(set, station, site, plan));
      if (!stored && store.folder) store.write(`${folder}/${name}`, [reading]);
      found.weather.push(...reading.weather);
      found.references.push(...reading.references);
      // A study with no orography at all has been told so once.
      if (reading.lack && (set.uses.profiles || hasOrography || plan.givenM !== undefined))
        reporter.warn(located({ file: extent.file, ...reading.lack }, path));
    } catch (error) {
      reporter.warn(located(problemOf(error, extent.file), path));
    }
  }
  for (const name of outdated) store.retire(`${folder}/${name}`);
  return found;
}
