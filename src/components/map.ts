// A map of stations: which part of the globe to show, its countries, and its slider through time.
import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { isoTime, readParam, type SiteStation } from "gnss-vapor/browser";
import * as Inputs from "npm:@observablehq/inputs";
import * as Plot from "npm:@observablehq/plot";
import { bisectCenter, bisectRight, geoCentroid, geoCircle, geoDistance, max, quantile, sort, tickStep } from "npm:d3";
import { svg } from "npm:htl";
import { feature } from "npm:topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { compoundInput, fixedInput, type Input } from "./inputs.js";
import { t } from "./language.js";
import { classLegend, COLORS, type LegendEntry } from "./marks.js";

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

/** Chooses among ascending times, starting at the last. Its value is null when there are none. */
export function timeSlider(
  param: string,
  label: string,
  timesMs: number[],
  format: (timeMs: number) => string,
): Input<number | null> {
  if (timesMs.length < 2) return fixedInput(timesMs[0] ?? null);
  const form = Inputs.range([0, timesMs.length - 1], { label, step: 1 });
  const slider = Object.assign(form.querySelector("[type=range]") as HTMLInputElement, {
    name: param,
    ariaLabel: label,
  });
  // The number beside the slider would only count its places.
  form.querySelector("[type=number]")?.remove();
  form.style.cssText = "width: min(34rem, 88vw); max-width: none";
  form.addEventListener("input", () => (input.value = timesMs[form.value]));
  const askedMs = Date.parse(readParam(param) ?? "");
  const input = compoundInput(
    [form],
    timesMs[Number.isNaN(askedMs) ? timesMs.length - 1 : bisectCenter(timesMs, askedMs)],
    (timeMs) => ((form.value = bisectCenter(timesMs, timeMs)), (slider.ariaValueText = format(timeMs))),
    (timeMs) => ({ [param]: isoTime(timeMs) }),
  );
  return input;
}

/** Classes from dry to wet that lie alike on both sides of zero. */
export function anomalyScale(valuesMm: readonly number[]): { color: (value: number) => string; legend: LegendEntry[] } {
  const widthMm = tickStep(0, quantile(valuesMm, 0.9, Math.abs) || 1, 3);
  const limits = [-3, -2, -1, 1, 2, 3].map((steps) => steps * widthMm);
  const shade = (place: number): string =>
    `color-mix(in oklab, ${place < 3 ? COLORS.contrast : COLORS.water} ${[0, 35, 68, 100][Math.abs(place - 3)]}%, var(--rule-strong))`;
  // A dash between negative numbers reads as a minus.
  const legend = classLegend(limits, "mm", shade).map((entry) => ({
    ...entry,
    label: entry.label.replace("–", t(" to ", " a ")),
  }));
  return { color: (value) => shade(bisectRight(limits, value)), legend };
}
