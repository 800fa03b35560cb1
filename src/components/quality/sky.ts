import * as Plot from "npm:@observablehq/plot";
import { arc, bisectRight, groups } from "npm:d3";
import { type SiteDayDetail, RAD_PER_DEG, type SiteStation } from "gnss-vapor/browser";
import { emptyCard, type CardHeading } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { classLegend } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { svg } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { words } from "../text/quality.js";

interface Sky {
  cellDeg: number;
  azimuthDeg: number[];
  elevationDeg: number[];
  count: number[];
}

interface SkyCell {
  azimuthDeg: number;
  elevationDeg: number;
  count: number;
  value: number;
}

/** The classes are the same on every day, so that days can be compared. */
const MULTIPATH = { unit: "m", digits: 2, limits: [0.2, 0.4, 0.6, 1] };
const RESIDUAL = { unit: "mm", digits: 1, limits: [5, 10, 20, 40] };
type Scale = typeof MULTIPATH;

const ZENITH_DEG = 90;
const RINGS_DEG = [0, 30, 60];
const MARGIN_PX = 20;
const WIDEST_PX = 380;

const classColor = (place: number): string => `var(--heat-${place})`;

// North is up and east is right, with the zenith in the middle and the horizon at the rim.
const eastOf = (cell: Pick<SkyCell, "azimuthDeg" | "elevationDeg">): number =>
  (ZENITH_DEG - cell.elevationDeg) * Math.sin(cell.azimuthDeg * RAD_PER_DEG);
const northOf = (cell: Pick<SkyCell, "azimuthDeg" | "elevationDeg">): number =>
  (ZENITH_DEG - cell.elevationDeg) * Math.cos(cell.azimuthDeg * RAD_PER_DEG);

function sectors(cells: SkyCell[], cellDeg: number, { limits }: Scale): Plot.RenderFunction {
  return (_index, { x = Number, y = Number }) => {
    const radiusPx = (elevationDeg: number): number => x(ZENITH_DEG - elevationDeg) - x(0);
    const sector = arc<SkyCell>()
      .innerRadius((cell) => radiusPx(cell.elevationDeg + cellDeg / 2))
      .outerRadius((cell) => radiusPx(cell.elevationDeg - cellDeg / 2))
      .startAngle((cell) => (cell.azimuthDeg - cellDeg / 2) * RAD_PER_DEG)
      .endAngle((cell) => (cell.azimuthDeg + cellDeg / 2) * RAD_PER_DEG);
    const paths = groups(cells, ({ value }) => bisectRight(limits, value)).map(
      ([place, ofClass]) => svg`<path d=${ofClass.map((cell) => sector(cell)).join("")} fill=${classColor(place)} />`,
    );
    const rings = RINGS_DEG.map((ringDeg) => svg`<circle r=${radiusPx(ringDeg)} fill="none" stroke=${COLORS.faint} />`);
    return svg`<g transform="translate(${x(0)},${y(0)})">${paths}${rings}</g>`;
  };
}

function skyPlot(cells: SkyCell[], cellDeg: number, scale: Scale, width: number): Plot.PlotOptions {
  const side = Math.min(width, WIDEST_PX);
  const sideMargin = MARGIN_PX + (width - side) / 2;
  const axis = { domain: [-ZENITH_DEG, ZENITH_DEG], axis: null, grid: false };
  const at = { x: eastOf, y: northOf };
  const points = words().compass.map((text, quarter) => ({ text, azimuthDeg: 90 * quarter, elevationDeg: -6 }));
  const rings = RINGS_DEG.slice(1).map((elevationDeg) => ({ text: `${elevationDeg}°`, azimuthDeg: 0, elevationDeg }));
  const lines = (cell: SkyCell): string[] => [
    `${formatNumber(cell.value, scale.digits)} ${scale.unit}`,
    words().direction(cell.azimuthDeg, cell.elevationDeg),
    words().observationCount(cell.count),
  ];
  return {
    ...{ height: side, marginTop: MARGIN_PX, marginBottom: MARGIN_PX, marginLeft: sideMargin, marginRight: sideMargin },
    x: axis,
    y: axis,
    marks: [
      sectors(cells, cellDeg, scale),
      Plot.text([...points, ...rings], { ...at, text: "text", fill: COLORS.ink, stroke: COLORS.surface }),
      tip(cells, { ...at, lines, nearest: "xy", maxRadius: 12 }),
    ],
  };
}

function skyCard(
  heading: CardHeading,
  sky: Sky | undefined,
  values: (number | null)[] = [],
  scale: Scale,
  empty: string,
): HTMLElement {
  if (!sky?.count.length) return emptyCard(heading, empty);
  const cells = values.flatMap((value, row) =>
    value === null
      ? []
      : [{ azimuthDeg: sky.azimuthDeg[row], elevationDeg: sky.elevationDeg[row], count: sky.count[row], value }],
  );
  return chartCard({
    ...heading,
    legend: classLegend(scale.limits, scale.unit, classColor),
    plot: (width) => skyPlot(cells, sky.cellDeg, scale, width),
    csv: () =>
      cells.map((cell) => ({
        azimuth_deg: cell.azimuthDeg,
        elevation_deg: cell.elevationDeg,
        count: cell.count,
        [`rms_${scale.unit}`]: cell.value,
      })),
  });
}

export function skyCards({ id: station }: SiteStation, { sky, residuals }: SiteDayDetail): HTMLElement[] {
  const { multipathSky, residualSky, needsOrbits, notSolved } = words();
  return [
    skyCard({ name: "mp1-sky", ...multipathSky("MP1"), station }, sky, sky?.mp1M, MULTIPATH, needsOrbits),
    skyCard({ name: "mp2-sky", ...multipathSky("MP2"), station }, sky, sky?.mp2M, MULTIPATH, needsOrbits),
    skyCard(
      { name: "residual-sky", ...residualSky, station },
      residuals?.sky,
      residuals?.sky.rmsMm,
      RESIDUAL,
      notSolved,
    ),
  ];
}
