// The page's sections. Each depends on the fewest inputs that it can, so that a change redraws no more than it must.
import type { Step } from "gnss-vapor/browser";
import { columns, emptyCard } from "../cards/card.js";
import { hasWater, noWaterCard } from "../cards/no-water.js";
import { withinDates } from "../series/slice.js";
import { html } from "../shell/dom.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";
import { anomalyChart } from "./anomaly-chart.js";
import { calendar } from "./calendar.js";
import { episodeTable } from "./episode-table.js";
import { findEpisodes } from "./episodes.js";
import { flagTimeline } from "./flag-timeline.js";
import { headline } from "./headline.js";
import { rainChart } from "./rain-chart.js";
import { rainScatter } from "./rain-scatter.js";
import { joinRain, type Gauge } from "./rain.js";
import { seriesChart } from "./series-chart.js";
import { yearsChart } from "./years-chart.js";

export { analyse } from "./analysis.js";
export { words };

const nothing = (): HTMLElement => html`<div></div>`;

function canShow(analysis: Analysis | undefined): analysis is Analysis {
  return hasWater(analysis?.water);
}

export function dailySection(analysis: Analysis | undefined): HTMLElement {
  const water = analysis?.water;
  return canShow(analysis) ? html`<div>${headline(analysis)}${seriesChart(analysis, "day")}</div>` : noWaterCard(water);
}

export function yearsSection(analysis: Analysis | undefined, by: Step): HTMLElement {
  if (!canShow(analysis)) return nothing();
  return columns(
    seriesChart(analysis, by === "year" ? by : "month"),
    yearsChart(analysis, by === "day" ? by : "month"),
  );
}

export function calendarSection(analysis: Analysis | undefined): HTMLElement {
  return canShow(analysis) ? calendar(analysis) : nothing();
}

export function anomalySection(analysis: Analysis | undefined, by: Step): HTMLElement {
  return canShow(analysis) ? anomalyChart(analysis, by) : nothing();
}

export function rainSection(analysis: Analysis | undefined, gauge: Gauge | undefined, by: Step): HTMLElement {
  if (!canShow(analysis)) return nothing();
  const heading = { name: "rain", title: words().rainBeside };
  if (!gauge || withinDates(gauge, analysis.dates).timeMs.length === 0) return emptyCard(heading, words().noRain);
  const rain = joinRain(analysis, gauge, by);
  if (rain.pairs.length === 0) return emptyCard(heading, words().noRainPairs);
  return html`<div class="columns wide-first">${rainChart(rain)}${rainScatter(rain)}</div>`;
}

export function flagSection(analysis: Analysis | undefined): HTMLElement {
  if (!analysis?.water.timeMs.length) return nothing();
  const episodes = findEpisodes(analysis.water);
  if (episodes.length === 0) return emptyCard({ name: "flags", title: words().flags }, words().noFlags);
  return html`<div>${flagTimeline(analysis, episodes)}${episodeTable(analysis.station, episodes)}</div>`;
}
