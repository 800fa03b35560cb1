import * as Plot from "npm:@observablehq/plot";
import { withHouseStyle } from "../marks/house-style.js";
import { html } from "../shell/dom.js";
import { card, type CardHeading } from "./card.js";
import type { CsvRow } from "gnss-vapor/browser";
import { csvButton, svgButton } from "./downloads.js";
import { legend, type LegendEntry } from "./legend.js";

export type Chart = SVGSVGElement & Plot.Plot;

interface ChartCardOptions<Picked> extends CardHeading {
  /** Plot's options for this width. The height is 260 unless given. Give each axis a label with its unit. */
  plot: (width: number) => Plot.PlotOptions;
  /** Shown between the heading and the chart. */
  above?: Element;
  legend?: readonly LegendEntry[];
  /** The chart's data, unthinned; called on download. */
  csv: () => readonly CsvRow[];
  /** Called on a click with the row whose tooltip is showing. */
  onPick?: (row: Picked) => void;
  /** Called with each drawing, to add a brush or the like. */
  enhance?: (chart: Chart) => void;
}

/** A card that replaces one of the same name is drawn at once at that one's width, so that the page does not jump. */
const widthsByName = new Map<string, number>();

function draw<Picked>({ plot, onPick, enhance }: ChartCardOptions<Picked>, width: number): Chart {
  const chart = Plot.plot(withHouseStyle({ width, height: 260, ...plot(width) })) as Chart;
  chart.setAttribute("aria-hidden", "true");
  if (onPick) {
    chart.addEventListener("input", () => (chart.style.cursor = chart.value == null ? "" : "pointer"));
    chart.addEventListener("click", () => chart.value != null && onPick(chart.value));
  }
  enhance?.(chart);
  return chart;
}

/** A titled chart that fills its column, with downloads of itself and its data. */
export function chartCard<Picked>(options: ChartCardOptions<Picked>): HTMLElement {
  const frame = html`<div class="chart" role="img" aria-label=${options.fullTitle ?? options.title}></div>`;
  let drawnWidth = 0;
  const fit = (width = 0): void => {
    if (width === 0 || width === drawnWidth) return;
    widthsByName.set(options.name, (drawnWidth = width));
    frame.replaceChildren(draw(options, width));
  };
  // Watching the frame itself would loop, since drawing changes its height.
  const ruler = html`<div></div>`;
  const observer = new ResizeObserver(([{ contentRect }]) =>
    ruler.isConnected ? fit(Math.floor(contentRect.width)) : observer.disconnect(),
  );
  observer.observe(ruler);
  fit(widthsByName.get(options.name));
  const buttons = [svgButton(options, () => frame.firstChild as Chart), csvButton(options, options.csv)];
  return card(options, [options.above, options.legend && legend(options.legend), ruler, frame], buttons);
}
