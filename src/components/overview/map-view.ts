import type * as Plot from "npm:@observablehq/plot";
import { geoCentroid, geoCircle, geoDistance, max, sort } from "npm:d3";
import type { SiteStation } from "gnss-vapor/browser";
import { selectInput } from "../inputs/select.js";
import { fixedInput, type Input } from "../inputs/url-input.js";
import { words } from "../text/overview.js";

export type MapScope = "all" | "near";
export type LonLat = [number, number];

/** The circle of the globe that a map must show. */
export interface MapView {
  centre: LonLat;
  radiusDeg: number;
}

const NEIGHBOURS = 10;
const LEAST_RADIUS_DEG = 0.6;
/** A lone station needs coasts and borders around it to be placed. */
const LONE_RADIUS_DEG = 9;
/** Beyond this, the map shows the whole world. */
const WIDEST_RADIUS_DEG = 70;

function lonLat({ position }: SiteStation): LonLat | undefined {
  return position && [position.lonDeg, position.latDeg];
}

export function degreesApart(a: LonLat, b: LonLat): number {
  return (geoDistance(a, b) * 180) / Math.PI;
}

export function mapScopeInput({ stations }: { stations: readonly SiteStation[] }): Input<MapScope> {
  if (stations.length <= NEIGHBOURS) return fixedInput("all");
  const { mapView: label, mapViews } = words();
  return selectInput<MapScope>({ param: "map", label, values: ["all", "near"], format: (scope) => mapViews[scope] });
}

/** Undefined when no station has a position. */
export function mapView(stations: readonly SiteStation[], chosen: SiteStation, scope: MapScope): MapView | undefined {
  const own = scope === "near" ? lonLat(chosen) : undefined;
  const all = stations.map(lonLat).filter((point) => point !== undefined);
  if (all.length === 0) return undefined;
  const coordinates = own ? sort(all, (point) => degreesApart(point, own)).slice(0, NEIGHBOURS) : all;
  const middle = own ?? geoCentroid({ type: "MultiPoint", coordinates });
  // Stations spread evenly round the globe have no centroid.
  const centre: LonLat = middle.every(Number.isFinite) ? middle : [0, 0];
  const reachDeg = max(coordinates, (point) => degreesApart(point, centre)) ?? 0;
  return { centre, radiusDeg: all.length === 1 ? LONE_RADIUS_DEG : Math.max(1.15 * reachDeg, LEAST_RADIUS_DEG) };
}

export function showsWorld({ radiusDeg }: MapView): boolean {
  return radiusDeg > WIDEST_RADIUS_DEG;
}

export function projectionOf(view: MapView): Plot.ProjectionOptions {
  const [lonDeg, latDeg] = view.centre;
  if (showsWorld(view)) return { type: "equal-earth" };
  const domain = geoCircle().center(view.centre).radius(view.radiusDeg)();
  return { type: "azimuthal-equal-area", rotate: [-lonDeg, -latDeg], domain };
}
