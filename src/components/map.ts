// The ground under a map of stations: which part of the globe to show, and its countries.
import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import type { SiteStation } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { geoCentroid, geoCircle, geoDistance, max, sort } from "npm:d3";
import { svg } from "npm:htl";
import { feature } from "npm:topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { COLORS } from "./marks.js";

type LonLat = [number, number];

/** The circle of the globe that a map must show. */
interface MapView {
  centre: LonLat;
  radiusDeg: number;
}

/** How many stations a map near one of them shows. */
export const NEIGHBOURS = 10;
const LEAST_RADIUS_DEG = 0.6;
/** Views narrower than this get the finer outlines, which are seven times the size. */
const FINE_RADIUS_DEG = 6;
/** A lone station needs coasts and borders around it to be placed. */
const LONE_RADIUS_DEG = 9;
/** Beyond this, the map shows the whole world. */
const WIDEST_RADIUS_DEG = 70;
/** The corners of a wide frame lie this many radii from its centre. */
const CORNER_RADII = 3;

const lonLat = ({ position }: SiteStation): LonLat | undefined => position && [position.lonDeg, position.latDeg];
const degreesApart = (a: LonLat, b: LonLat): number => (geoDistance(a, b) * 180) / Math.PI;

function viewOf(all: LonLat[], near: LonLat | undefined): MapView {
  const coordinates = near ? sort(all, (point) => degreesApart(point, near)).slice(0, NEIGHBOURS) : all;
  const middle = near ?? geoCentroid({ type: "MultiPoint", coordinates });
  // Stations spread evenly round the globe have no centroid.
  const centre: LonLat = middle.every(Number.isFinite) ? middle : [0, 0];
  const reachDeg = max(coordinates, (point) => degreesApart(point, centre)) ?? 0;
  return { centre, radiusDeg: all.length === 1 ? LONE_RADIUS_DEG : Math.max(1.15 * reachDeg, LEAST_RADIUS_DEG) };
}

const outlines = new Map<boolean, Promise<Polygon["coordinates"][]>>();

async function loadPolygons(isFine: boolean): Promise<Polygon["coordinates"][]> {
  const atlas = await fetch(
    isFine
      ? import.meta.resolve("npm:world-atlas/countries-50m.json")
      : import.meta.resolve("npm:world-atlas/countries-110m.json"),
  );
  const topology = (await atlas.json()) as Topology<{ countries: GeometryCollection }>;
  const { features } = feature(topology, topology.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return features.flatMap(({ geometry }) =>
    geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates,
  );
}

/** Whether a ring comes near the view, or could enclose it. Every tenth point is enough to tell. */
function mayShow(ring: LonLat[], { centre, radiusDeg }: MapView): boolean {
  const samples = ring.filter((_, index) => index % 10 === 0);
  const sizeDeg = Math.max(...samples.map((point) => degreesApart(point, ring[0])));
  return degreesApart(ring[0], centre) < sizeDeg + CORNER_RADII * radiusDeg + 2;
}

/** Natural Earth's countries, as far as the view can show them. */
async function loadCountries(view: MapView): Promise<MultiPolygon> {
  const isFine = view.radiusDeg < FINE_RADIUS_DEG;
  const polygons = outlines.get(isFine) ?? loadPolygons(isFine);
  outlines.set(isFine, polygons);
  const all = await polygons;
  return { type: "MultiPolygon", coordinates: isFine ? all.filter(([ring]) => mayShow(ring as LonLat[], view)) : all };
}

let lastLand = { key: "", outline: "" };

/** Projecting the coasts is most of a map's cost, and an input seldom moves them. */
function land(countries: MultiPolygon, view: MapView): Plot.RenderFunction {
  return (_index, _scales, _values, { width }, context) => {
    const key = JSON.stringify([view, width]);
    if (lastLand.key !== key) lastLand = { key, outline: context.path().digits(1)(countries) ?? "" };
    return svg`<path d=${lastLand.outline} fill="var(--land)" stroke=${COLORS.surface} stroke-width="0.7" />`;
  };
}

interface BaseMap {
  projection: Plot.ProjectionOptions;
  heightPerWidth: number;
  marks: Plot.Markish;
}

/** For all the stations, or for those near one. Undefined when none has a position. */
export async function baseMap(stations: readonly SiteStation[], near?: SiteStation): Promise<BaseMap | undefined> {
  const points = stations.map(lonLat).filter((point) => point !== undefined);
  if (points.length === 0) return undefined;
  const view = viewOf(points, near && lonLat(near));
  const [ground, edge] = [land(await loadCountries(view), view), { stroke: "var(--rule)" }];
  if (view.radiusDeg > WIDEST_RADIUS_DEG)
    return { projection: { type: "equal-earth" }, heightPerWidth: 0.55, marks: [Plot.sphere(edge), ground] };
  const [lonDeg, latDeg] = view.centre;
  const domain = geoCircle().center(view.centre).radius(view.radiusDeg)();
  return {
    projection: { type: "azimuthal-equal-area", rotate: [-lonDeg, -latDeg], domain },
    heightPerWidth: 0.9,
    marks: [Plot.frame(edge), ground],
  };
}
