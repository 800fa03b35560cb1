// A list of stations and their coordinates, for delay files that have none.
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../../geodesy/geoid.js";
import type { Warn } from "../problem.js";
import { findLayout } from "./layout.js";
import type { TablePlace } from "./places.js";
import { QUANTITIES, type TableSettings } from "./settings.js";
import type { Sheet } from "./sheet.js";
import { splitByStation } from "./station-rows.js";
import { hasAny, type Layout, type Table } from "./table.js";

/** A row of a list of stations and their coordinates. */
export interface ListedSite {
  station: string;
  statedName?: string;
  position: Geodetic;
}

const SUMMARY_ROW = /^(TOTAL(S|ES)?|AVERAGE|PROMEDIO|M[EÉ]DIA)$/;

export const isStationList = ({ columns }: Layout): boolean => !hasAny(columns, QUANTITIES);

export function stationListLayout(sheets: Sheet[], settings: TableSettings): Layout | undefined {
  const layout = findLayout(sheets, settings, [["latitude"], ["longitude"], ["height"], ["station", "label"]]);
  return layout && isStationList(layout) ? layout : undefined;
}

/** An antenna's height is above the ellipsoid, unless the table says that it is above sea level. */
export async function antennaPosition({ location, heightM, heightAbove }: TablePlace): Promise<Geodetic | undefined> {
  if (!location || !Number.isFinite(heightM)) return undefined;
  return { ...location, heightM: heightM + (heightAbove === "sea-level" ? await seaLevelHeightM(location) : 0) };
}

export async function sitesOf(table: Table, warn: Warn): Promise<ListedSite[]> {
  const sites: ListedSite[] = [];
  for (const { station, statedName, ...place } of splitByStation(
    { ...table, settings: { ...table.settings, station: undefined } },
    undefined,
    warn,
  )) {
    const position = await antennaPosition(place);
    if (station && position && !SUMMARY_ROW.test(station))
      sites.push({ station, ...(statedName && { statedName }), position });
  }
  return sites;
}
