// One station's VMF values at any time, from its site-wise records or else from the grids.
import { cornersAround, type Grid } from "../../atmosphere/grid.js";
import { pressureFromDelayHpa, zenithHydrostaticDelayMm } from "../../atmosphere/hydrostatic.js";
import { pressureRatio } from "../../atmosphere/standard-atmosphere.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import type { Warn } from "../problem.js";
import type { GridFile } from "./grid-files.js";
import { namesakeSign } from "./vmf-namesakes.js";
import type { VmfName, VmfValues } from "./vmf-sites.js";

/** The products come every six hours. Values hold that long, so a day needs no file of the next. */
const STEP_DAYS = 0.25;

export interface VmfTimeline {
  /** The hydrostatic a of a grid holds at sea level. */
  isGridded: boolean;
  covers(mjd: number): boolean;
  /** From the nearest epoch where the time is not covered. */
  at(site: Geodetic, mjd: number): VmfValues;
}

interface Epoch {
  mjd: number;
  at(site: Geodetic): VmfValues;
}

export function orographyOf({ rows, columns }: Grid, files: GridFile[]): Float32Array | undefined {
  return files
    .flatMap((file) => (file.kind === "orography" ? [file.heightsM] : []))
    .find(({ length }) => length === rows * columns);
}

/** Each corner's delay is carried to the site's height by way of its pressure (Kouba 2008). */
function fromGrid(grid: Grid, heightsM: Float32Array | undefined, site: Geodetic): VmfValues {
  let [hydrostaticA, wetA, pressureHpa] = [0, 0, 0];
  for (const { point, weight } of cornersAround(grid, site)) {
    const heightM = heightsM?.[point] ?? NaN;
    const at = (grid.kept ? (grid.kept.get(point) ?? NaN) : point) * grid.width;
    const groundHpa = pressureFromDelayHpa(1000 * grid.values[at + 2], { ...site, heightM });
    hydrostaticA += weight * grid.values[at];
    wetA += weight * grid.values[at + 1];
    pressureHpa += weight * groundHpa * pressureRatio(site.heightM - heightM);
  }
  const zhdMm = zenithHydrostaticDelayMm(pressureHpa, site);
  return { hydrostaticA, wetA, zhdMm, temperatureK: NaN, humidityPercent: NaN, meanTemperatureK: NaN };
}

function between(early: VmfValues, late: VmfValues, share: number): VmfValues {
  const values = { ...early };
  for (const key of Object.keys(values) as (keyof VmfValues)[]) values[key] += share * (late[key] - early[key]);
  return values;
}

function timeline(unsorted: Epoch[], isGridded: boolean): VmfTimeline {
  const epochs = unsorted.toSorted((a, b) => a.mjd - b.mjd);
  const mjds = Float64Array.from(epochs, ({ mjd }) => mjd);
  const around = (mjd: number): { before: number; sinceDays: number; untilDays: number } => {
    const before = lastIndexAtOrBefore(mjds, mjd);
    return { before, sinceDays: mjd - (mjds[before] ?? -Infinity), untilDays: (mjds[before + 1] ?? Infinity) - mjd };
  };
  return {
    isGridded,
    covers(mjd) {
      const { sinceDays, untilDays } = around(mjd);
      return Math.min(sinceDays, untilDays) <= STEP_DAYS;
    },
    at(site, mjd) {
      const { before, sinceDays, untilDays } = around(mjd);
      if (sinceDays + untilDays > 2 * STEP_DAYS) return epochs[sinceDays <= untilDays ? before : before + 1].at(site);
      return between(epochs[before].at(site), epochs[before + 1].at(site), sinceDays / (sinceDays + untilDays));
    },
  };
}

/** The site-wise timeline, then the gridded one. Either may be empty. Without `place`, a namesake goes unseen. */
export function vmfTimelines(
  model: VmfName,
  files: GridFile[],
  station: string,
  place?: Geodetic,
  warn?: Warn,
): VmfTimeline[] {
  const named = files.flatMap((file) =>
    file.kind === "vmf-sites" && file.model === model && file.sites.has(station) ? file : [],
  );
  const records = named.flatMap(({ sites }) => sites.get(station) ?? []);
  const sign = place && records.length > 0 ? namesakeSign(records, place) : undefined;
  if (sign) {
    warn?.({
      file: named[0].file,
      cause: `Its ${station} is another place than yours, and is not used: ${sign}.`,
      remedy: "Use the VMF grids, which serve any place, or check the station's position.",
    });
  }
  const ofSite = sign ? [] : records;
  const heights = files.filter(({ kind }) => kind === "orography");
  const gridded = files.flatMap((file): Epoch[] => {
    if (file.kind !== "vmf-grid" || file.model !== model) return [];
    const heightsM = orographyOf(file.grid, heights);
    return [{ mjd: file.mjd, at: (site) => fromGrid(file.grid, heightsM, site) }];
  });
  return [
    timeline(
      ofSite.map((record) => ({ mjd: record.mjd, at: () => record })),
      false,
    ),
    timeline(gridded, true),
  ];
}
