// Sky plots of a day's multipath and residuals. North is up and east is right, with the horizon at the rim.
import { RAD_PER_DEG, type SiteDayDetail } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { arc, bisectRight, groups } from "npm:d3";
import { svg } from "npm:htl";
import { chartCard, type CardHeading } from "./cards.js";
import { formatNumber, formatPlain, t } from "./language.js";
import { classLegend, COLORS, house, tip } from "./marks.js";

interface Direction {
  azimuthDeg: number;
  elevationDeg: number;
}
type SkyCell = Direction & { count: number; value: number };
type Sky = { cellDeg: number } & Record<keyof Direction | "count", number[]>;

/** The classes are the same on every day, so that days can be compared. */
const MULTIPATH = { unit: "m", digits: 2, limits: [0.2, 0.4, 0.6, 1] };
const RESIDUAL = { unit: "mm", digits: 1, limits: [5, 10, 20, 40] };
type Scale = typeof MULTIPATH;

const ZENITH_DEG = 90;
const RINGS_DEG = [0, 30, 60];
const MARGIN_PX = 20;
const WIDEST_PX = 380;
const LABELS = [
  ...["N", "E", "S", t("W", "O")].map((text, quarter) => ({ text, azimuthDeg: 90 * quarter, elevationDeg: -6 })),
  ...RINGS_DEG.slice(1).map((elevationDeg) => ({ text: `${elevationDeg}°`, azimuthDeg: 0, elevationDeg })),
];
const PLACE = {
  x: ({ azimuthDeg, elevationDeg }: Direction) => (ZENITH_DEG - elevationDeg) * Math.sin(azimuthDeg * RAD_PER_DEG),
  y: ({ azimuthDeg, elevationDeg }: Direction) => (ZENITH_DEG - elevationDeg) * Math.cos(azimuthDeg * RAD_PER_DEG),
};

export const NOT_SOLVED = t(
  "There are no residuals, since the day was not solved.",
  "No hay residuos, porque el día no se resolvió.",
);

const classColor = (place: number): string => `var(--heat-${place})`;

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

function skyPlot(cells: SkyCell[], cellDeg: number, scale: Scale, width: number): Element {
  const height = Math.min(width, WIDEST_PX);
  const sideMargin = MARGIN_PX + (width - height) / 2;
  const margins = { marginTop: MARGIN_PX, marginBottom: MARGIN_PX, marginLeft: sideMargin, marginRight: sideMargin };
  const axis = { domain: [-ZENITH_DEG, ZENITH_DEG], axis: null, grid: false };
  const lines = ({ value, azimuthDeg, elevationDeg, count }: SkyCell): string[] => [
    `${formatNumber(value, scale.digits)} ${scale.unit}`,
    `${t("Azimuth", "Acimut")} ${formatPlain(azimuthDeg)}°, ${t("elevation", "elevación")} ${formatPlain(elevationDeg)}°`,
    `${t("Observations", "Observaciones")}: ${formatNumber(count, 0)}`,
  ];
  const marks = [
    sectors(cells, cellDeg, scale),
    Plot.text(LABELS, { ...PLACE, text: "text", fill: COLORS.ink, stroke: COLORS.surface }),
    tip(cells, { ...PLACE, lines, nearest: "xy", maxRadius: 12 }),
  ];
  return Plot.plot(house({ width, height, ...margins, x: axis, y: axis, marks }));
}

function skyCard(
  heading: CardHeading,
  scale: Scale,
  whyEmpty: string,
  sky?: Sky,
  values: (number | null)[] = [],
): HTMLElement {
  const cells = values.flatMap((value, row) =>
    sky && value !== null
      ? { azimuthDeg: sky.azimuthDeg[row], elevationDeg: sky.elevationDeg[row], count: sky.count[row], value }
      : [],
  );
  return chartCard({
    ...heading,
    empty: cells.length === 0 && whyEmpty,
    legend: classLegend(scale.limits, scale.unit, classColor),
    plot: (width) => skyPlot(cells, sky?.cellDeg ?? NaN, scale, width),
    csv: () =>
      cells.map(({ azimuthDeg, elevationDeg, count, value }) => ({
        azimuth_deg: azimuthDeg,
        elevation_deg: elevationDeg,
        count,
        [`rms_${scale.unit}`]: value,
      })),
  });
}

export function multipathSkyCard(station: string, { sky }: Partial<SiteDayDetail>, band: 1 | 2): HTMLElement {
  const title = `MP${band} ${t("across the sky", "en el cielo")}`;
  const subtitle = t("RMS by azimuth and elevation.", "RMS por acimut y elevación.");
  const needs = t(
    "A sky plot needs two frequencies and the day's orbits: an SP3 or navigation file.",
    "Este gráfico requiere dos frecuencias y las órbitas del día: un archivo SP3 o de navegación.",
  );
  return skyCard({ name: `mp${band}-sky`, title, subtitle, station }, MULTIPATH, needs, sky, sky?.[`mp${band}M`]);
}

export function residualSkyCard(station: string, { residuals }: Partial<SiteDayDetail>): HTMLElement {
  const title = t("Residuals across the sky", "Residuos en el cielo");
  const subtitle = t("Phase RMS by azimuth and elevation.", "RMS de fase por acimut y elevación.");
  const heading = { name: "residual-sky", title, subtitle, station };
  return skyCard(heading, RESIDUAL, NOT_SOLVED, residuals?.sky, residuals?.sky.rmsMm);
}
