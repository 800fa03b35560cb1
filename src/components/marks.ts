// What makes all charts alike: colours, axes, tooltips and the brush, marks that are quick to draw, and their SVG files.
import { MS_PER_DAY, wholeDays, type Dates, type Reading } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { bisectRight, brushX, quantile, select, ticks, type D3BrushEvent } from "npm:d3";
import { svg } from "npm:htl";
import { formatClock, formatPlain, formatTimeAs } from "./language.js";

export type Chart = SVGSVGElement & Plot.Plot;

/** What each colour means, the same on every page. The style sheet gives them for light and dark. */
export const COLORS = {
  /** Precipitable water, or a chart's main series. */
  water: "var(--blue)",
  paleWater: "var(--pale-blue)",
  /** What the main series is set against: another year, a model, a fit. */
  contrast: "var(--orange)",
  delay: "var(--purple)",
  rain: "var(--green)",
  paleRain: "var(--pale-green)",
  /** Flagged, failed or left out. */
  fault: "var(--red)",
  /** Context that should recede. */
  faint: "var(--grey)",
  ink: "var(--ink)",
  surface: "var(--surface)",
};

/** A time tick names the finest unit that the ticks differ in, and under it the next unit wherever that changes. */
function timeTick(time: Date, index: number, times: Date[]): string {
  const year = (tick: Date): string => formatTimeAs(tick, { year: "numeric" });
  const month = (tick: Date): string => formatTimeAs(tick, { month: "short" });
  const day = (tick: Date): string => formatTimeAs(tick, { day: "numeric", month: "short" });
  const twoLines = (fine: typeof day, coarse: typeof day): string =>
    index > 0 && coarse(times[index - 1]) === coarse(time) ? fine(time) : `${fine(time)}\n${coarse(time)}`;
  if (times.some((tick) => tick.getUTCHours() + tick.getUTCMinutes() > 0)) return twoLines(formatClock, day);
  if (times.some((tick) => tick.getUTCDate() > 1)) return twoLines(day, year);
  return times.some((tick) => tick.getUTCMonth() > 0) ? twoLines(month, year) : year(time);
}

function tick(value: unknown, index: number, all?: unknown): string {
  if (value instanceof Date) return timeTick(value, index, all as Date[]);
  return typeof value === "number" ? formatPlain(value) : String(value);
}

/** A plot's own options over the defaults that make all charts alike, with ticks in the page's language. */
export function house(options: Plot.PlotOptions): Plot.PlotOptions {
  const style = { fontSize: "11px", fontFamily: "inherit", overflow: "visible" };
  if (options.projection) return { style, ...options };
  const axis = { tickFormat: tick, labelArrow: "none", tickSize: 0, tickPadding: 6 } as const;
  return {
    style,
    height: 260,
    marginTop: 26,
    marginRight: 14,
    marginBottom: options.x?.type === "utc" ? 46 : 38,
    marginLeft: 42,
    ...options,
    x: { ...axis, tickSize: 4, tickPadding: 3, labelAnchor: "right", ...options.x },
    y: { ...axis, grid: true, tickSpacing: 36, ...options.y },
  };
}

interface TipOptions<Row> {
  /** As Plot's channels; "timeMs" and "value" unless given. */
  x?: string | ((row: Row) => unknown);
  y?: string | ((row: Row) => unknown);
  /** Called only for the row under the pointer. Empty lines are left out. */
  lines: (row: Row) => (string | false | undefined)[];
  /** Along which axes the nearest row is sought; `x` unless given. */
  nearest?: "x" | "y" | "xy";
  /** How far from the pointer a row may be, in pixels; 40 unless given. */
  maxRadius?: number;
}

const POINTERS = { x: Plot.pointerX, y: Plot.pointerY, xy: Plot.pointer };

/** A tooltip. The row under the pointer is also the chart's `value`, which `onPick` of a chart card receives. */
export function tip<Row>(rows: readonly Row[], { lines, nearest = "x", ...channels }: TipOptions<Row>): Plot.Markish {
  const title = (row: Row): string => lines(row).filter(Boolean).join("\n");
  const look = { fill: "var(--surface)", stroke: "var(--rule-strong)", fontSize: 12, lineHeight: 1.3, lineWidth: 24 };
  const options = {
    ...look,
    x: "timeMs",
    y: "value",
    ...channels,
    pathFilter: "none",
    title: (row: Row) => row,
    format: { title },
  };
  return Plot.tip(rows, POINTERS[nearest](options));
}

/** A shorter drag is a click that slipped. */
const LEAST_DRAG_PX = 4;

/** Dragging across a time chart chooses those dates, and a double click all of them. Touch is left to scrolling. */
export function brushDates(chart: Chart, choose: (dates?: Dates) => void): void {
  const [x, y] = [chart.scale("x"), chart.scale("y")];
  const [[left, right], [bottom, top]] = [x?.range as number[], y?.range as number[]];
  const onEnd = ({ selection }: D3BrushEvent<unknown>): void => {
    const [start, end] = (selection ?? [0, 0]) as [number, number];
    if (end - start < LEAST_DRAG_PX) return;
    const [firstMs, endMs] = [Number(x?.invert?.(start)), Number(x?.invert?.(end))];
    choose(wholeDays({ firstMs, lastMs: Math.max(firstMs, endMs - MS_PER_DAY / 2) }));
  };
  const brush = brushX()
    .extent([
      [left, top],
      [right, bottom],
    ])
    .touchable(false)
    .on("end", onEnd);
  select(chart)
    .append("g")
    .attr("class", "interactive")
    .call(brush)
    .on("dblclick", () => choose());
}

/** A line of `value` against `timeMs`, which breaks at NaN. Round caps show a value that stands alone between gaps. */
export function timeLine(rows: Plot.Data, options: Plot.LineOptions): Plot.Markish {
  return Plot.line(rows, { x: "timeMs", y: "value", strokeWidth: 1.75, strokeLinecap: "round", ...options });
}

/** The same in a band of one `sigma`. */
export function lineWithBand(rows: Plot.Data, color: string, x = "timeMs"): Plot.Markish {
  const [y1, y2] = [-1, 1].map((sign) => (row: Reading) => row.value + sign * row.sigma);
  return [
    Plot.areaY(rows, { x, y1, y2, fill: color, fillOpacity: BAND_OPACITY }),
    timeLine(rows, { x, stroke: color }),
  ];
}

interface Cloud {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** Thousands of dots as one path. They do not widen the scales: a tooltip on the same rows does, or a given domain. */
export function dotCloud(cloud: Cloud, color: string, diameter: number, opacity = 0.6): Plot.RenderFunction {
  return (_index, { x = Number, y = Number }) => {
    const dots = Array.from(cloud.x, (_, row) => `M${x(cloud.x[row]).toFixed(1)},${y(cloud.y[row]).toFixed(1)}h0`);
    return svg`<path d=${dots.join("")} stroke=${color} stroke-width=${diameter} stroke-linecap="round" stroke-opacity=${opacity} />`;
  };
}

export interface Box {
  x1: number;
  x2: number;
  y1: number;
  y2: number;
}

/** Rectangles as one path, on a plot whose two scales have their domains given. A gap parts those wide enough. */
export function boxes(rows: readonly Box[], color: string, leastWidth = 0): Plot.RenderFunction {
  return (_index, { x = Number, y = Number }) => {
    const outline = ({ x1, x2, y1, y2 }: Box): string => {
      const [left, width] = [x(x1), Math.max(x(x2) - x(x1), leastWidth)];
      const right = left + width - (width > 5 ? 1 : 0);
      return `M${left.toFixed(1)},${y(y1).toFixed(1)}H${right.toFixed(1)}V${y(y2).toFixed(1)}H${left.toFixed(1)}Z`;
    };
    return svg`<path d=${rows.map(outline).join("")} fill=${color} shape-rendering="crispEdges" />`;
  };
}

export interface LegendEntry {
  label: string;
  color: string;
  /** `line` unless given. A `band` is a pale area, a `block` a solid one. */
  shape?: "line" | "dashed" | "dot" | "band" | "block";
}

export const SWATCH_WIDTH = 16;
export const BAND_OPACITY = 0.2;

/** A block for each class of values that ascending limits part. Without limits there are no classes to tell apart. */
export function classLegend(
  limits: readonly number[],
  unit: string,
  colorOf: (place: number) => string,
): LegendEntry[] {
  const texts = limits.map(formatPlain);
  const labels = texts.map((text, place) => (place === 0 ? `< ${text}` : `${texts[place - 1]}–${text}`));
  if (limits.length > 0) labels.push(`≥ ${texts.at(-1)} ${unit}`);
  return labels.map((label, place) => ({ label, color: colorOf(place), shape: "block" }));
}

/** Drawn in a box of 16 by 12. */
export function swatch({ color, shape = "line" }: LegendEntry): SVGElement {
  if (shape === "dot") return svg`<circle cx="8" cy="6" r="3.5" fill=${color} />`;
  if (shape === "band" || shape === "block") {
    return svg`<rect y="1" width="16" height="10" rx="2" fill=${color} opacity=${shape === "band" ? 1.5 * BAND_OPACITY : 1} />`;
  }
  return svg`<path d="M0,6h16" stroke=${color} stroke-width="2" stroke-dasharray=${shape === "dashed" ? "4 2" : null} />`;
}

const SHADES = 7;

interface WetScale {
  color: (value: number) => string;
  legend: LegendEntry[];
}

function roundLimits(values: readonly number[]): number[] {
  const [low = 0, high = 0] = [0.01, 0.99].map((share) => quantile(values, share));
  for (let count = SHADES; ; count--) {
    const limits = ticks(low, high, count).filter((limit) => limit > low);
    if (limits.length < SHADES) return limits;
  }
}

/** Classes of PW from dry to wet, between round limits that suit these values in mm. */
export function wetScale(values: readonly number[]): WetScale {
  const limits = roundLimits(values);
  const shade = (place: number): string =>
    `var(--wet-${limits.length === 0 ? 4 : Math.round((place * (SHADES - 1)) / limits.length)})`;
  return { color: (value) => shade(bisectRight(limits, value)), legend: classLegend(limits, "mm", shade) };
}

interface SvgCaption {
  title: string;
  /** Lines under the title, such as the station and the simulated label. */
  notes: string[];
  legend: readonly LegendEntry[];
}

const PADDING = 16;
const LINE_HEIGHT = 18;
/** A generous mean at 12 px: the viewer's font is unknown. */
const CHARACTER_WIDTH = 6.6;

function wrap(text: string, width: number): string[] {
  const characters = Math.floor(width / CHARACTER_WIDTH);
  return text.match(new RegExp(`\\S.{0,${characters - 1}}(?=\\s|$)|\\S{${characters}}`, "g")) ?? [];
}

function captionOf(caption: SvgCaption, width: number): { nodes: SVGElement[]; height: number } {
  let [x, y] = [Infinity, 0];
  const nodes = [
    ...wrap(caption.title, 0.8 * width).map(
      (line) => svg`<text y=${(y += LINE_HEIGHT)} font-size="14" font-weight="bold">${line}</text>`,
    ),
    ...caption.notes
      .flatMap((note) => wrap(note, width))
      .map((line) => svg`<text y=${(y += LINE_HEIGHT)}>${line}</text>`),
  ];
  for (const entry of caption.legend) {
    const entryWidth = 2 * SWATCH_WIDTH + CHARACTER_WIDTH * entry.label.length;
    if (x + entryWidth > width) [x, y] = [0, y + LINE_HEIGHT];
    nodes.push(
      svg`<g transform="translate(${x},${y - 10})">${swatch(entry)}<text x="21" y="10">${entry.label}</text></g>`,
    );
    x += entryWidth;
  }
  return { nodes, height: y + PADDING };
}

/** A chart as a file that needs no style sheet: with its caption, in the colours that it has on the page. */
export function standaloneSvg(chart: SVGSVGElement, caption: SvgCaption): string {
  const [width, height] = [chart.width.baseVal.value, chart.height.baseVal.value];
  const heading = captionOf(caption, width);
  const copy = chart.cloneNode(true) as SVGSVGElement;
  copy.querySelectorAll('[aria-label="tip"], .interactive').forEach((node) => node.remove());
  copy.setAttribute("y", String(heading.height));
  const page = svg`<svg width=${width + 2 * PADDING} height=${heading.height + height + 2 * PADDING}
      font-family="system-ui, sans-serif" font-size="12" color="var(--ink)" fill="currentColor">
    <title>${caption.title}</title>
    <rect width="100%" height="100%" fill="var(--surface)" />
    <g transform="translate(${PADDING},${PADDING})">${heading.nodes}${copy}</g>
  </svg>`;
  const style = getComputedStyle(chart);
  return new XMLSerializer()
    .serializeToString(page)
    .replace(/var\((--[\w-]+)\)/g, (whole, name: string) => style.getPropertyValue(name).trim() || whole);
}
