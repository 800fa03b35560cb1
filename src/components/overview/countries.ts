import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { feature } from "npm:topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { degreesApart, type LonLat, type MapView } from "./map-view.js";

/** Views narrower than this get the finer outlines, which are seven times the size. */
const FINE_RADIUS_DEG = 6;
/** The corners of a wide frame lie this many radii from its centre. */
const CORNER_RADII = 3;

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
export async function loadCountries(view: MapView): Promise<MultiPolygon> {
  const isFine = view.radiusDeg < FINE_RADIUS_DEG;
  const polygons = outlines.get(isFine) ?? loadPolygons(isFine);
  outlines.set(isFine, polygons);
  const all = await polygons;
  return { type: "MultiPolygon", coordinates: isFine ? all.filter(([ring]) => mayShow(ring as LonLat[], view)) : all };
}
