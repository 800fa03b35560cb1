import * as Plot from "npm:@observablehq/plot";
import type { MultiPolygon } from "geojson";
import type { SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { stationLabel } from "../inputs/station.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { wetScale } from "../marks/wet-scale.js";
import { svg } from "../shell/dom.js";
import { formatNumber, formatPercent } from "../shell/format.js";
import { whileBusy } from "../shell/in-turn.js";
import { writeParams } from "../shell/url-state.js";
import { common } from "../text/common.js";
import { words } from "../text/overview.js";
import { loadCountries } from "./countries.js";
import { mapView, projectionOf, showsWorld, type MapScope, type MapView } from "./map-view.js";
import type { StationSummary } from "./summaries.js";
import { summaryCsv } from "./summary-csv.js";

/** With more stations than this, dots are small and only the chosen one is named. */
const MOST_TO_NAME = 20;

const at = {
  x: ({ station }: StationSummary) => station.position?.lonDeg,
  y: ({ station }: StationSummary) => station.position?.latDeg,
};

let lastLand = { key: "", outline: "" };

/** Projecting the coasts is most of a map's cost, and choosing a station seldom moves them. */
function land(countries: MultiPolygon, view: MapView): Plot.RenderFunction {
  return (_index, _scales, _values, { width }, context) => {
    const key = JSON.stringify([view, width]);
    if (lastLand.key !== key) lastLand = { key, outline: context.path().digits(1)(countries) ?? "" };
    return svg`<path d=${lastLand.outline} fill="var(--land)" stroke=${COLORS.surface} stroke-width="0.7" />`;
  };
}

function stationMarks(summaries: StationSummary[], chosen: SiteStation, color: (mm: number) => string): Plot.Markish {
  const isCrowded = summaries.length > MOST_TO_NAME;
  const own = summaries.filter(({ station }) => station === chosen);
  const fill = ({ meanMm }: StationSummary): string => (Number.isFinite(meanMm) ? color(meanMm) : COLORS.surface);
  const dot = { ...at, fill, stroke: COLORS.ink, clip: true };
  const name = {
    ...at,
    text: ({ station }: StationSummary) => station.id,
    fill: COLORS.ink,
    stroke: COLORS.surface,
    clip: true,
  };
  return [
    Plot.dot(summaries, { ...dot, r: isCrowded ? 3.5 : 6, strokeWidth: 0.6 }),
    Plot.text(isCrowded ? [] : summaries.filter(({ station }) => station !== chosen), { ...name, dy: -13 }),
    Plot.dot(own, { ...dot, r: 7.5, strokeWidth: 2.2 }),
    Plot.text(own, { ...name, dy: -16, fontWeight: "bold", fontSize: 12 }),
    tip(summaries, {
      ...at,
      nearest: "xy",
      lines: ({ station, meanMm, coverage }) => [
        stationLabel(station),
        `${words().mean}: ${formatNumber(meanMm)}`,
        `${common().coverage}: ${formatPercent(coverage)}`,
      ],
    }),
  ];
}

export async function stationMap(
  summaries: StationSummary[],
  chosen: SiteStation,
  scope: MapScope,
): Promise<HTMLElement> {
  const heading = { name: "map", title: words().map, subtitle: summaries.length > 1 ? words().mapHint : undefined };
  const view = mapView(
    summaries.map(({ station }) => station),
    chosen,
    scope,
  );
  if (!view) return emptyCard(heading, words().noPositions);
  const countries = await whileBusy(loadCountries(view));
  const { color, legend } = wetScale(summaries.map(({ meanMm }) => meanMm));
  const placed = summaries.filter(({ station }) => station.position);
  return chartCard<StationSummary>({
    ...heading,
    legend,
    plot: (width) => ({
      height: Math.round(Math.min(width * (showsWorld(view) ? 0.55 : 0.9), 490)),
      projection: projectionOf(view),
      color: { type: "identity" },
      marks: [
        showsWorld(view) ? Plot.sphere({ stroke: "var(--rule)" }) : Plot.frame({ stroke: "var(--rule)" }),
        land(countries, view),
        stationMarks(placed, chosen, color),
      ],
    }),
    csv: () => summaryCsv(summaries),
    onPick: ({ station }) => writeParams({ station: station.id }),
  });
}
