import { type Ingredients, MET_SOURCES, MS_PER_DAY } from "gnss-vapor/browser";
import { columns, emptyCard } from "../cards/card.js";
import { noWaterCard } from "../cards/no-water.js";
import { HUMIDITY, PRESSURE, PW, TEMPERATURE, ZTD } from "../series/quantities.js";
import type { WaterChoices } from "../series/water.js";
import { html } from "../shell/dom.js";
import { formatDay } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/day.js";
import { sourceName } from "../text/weather.js";
import { dayChart } from "./day-chart.js";
import { headline } from "./headline.js";
import { shownDays, type ShownDay } from "./shown-days.js";

function weatherSources(days: ShownDay[]): string {
  const places = new Set(days.flatMap(({ water }) => [...water.metSource]).filter((place) => place > 0));
  return words().weatherFrom(Array.from(places, (place) => sourceName(MET_SOURCES[place])).join(", "));
}

/** The headline figures and every chart of the chosen day. */
export function dayView(
  ingredients: Ingredients | undefined,
  choices: WaterChoices,
  dayMs: number,
  otherMs: number | "none",
): HTMLElement {
  if (!ingredients) return noWaterCard(undefined);
  const days = shownDays(ingredients, choices, dayMs, otherMs);
  if (!(days[0].water.timeMs[0] < dayMs + MS_PER_DAY)) {
    const { timeMs } = ingredients;
    const message = words().noDay(formatDay(timeMs[0]), formatDay(timeMs[timeMs.length - 1]));
    return emptyCard({ name: "no-day", title: common().noData }, message);
  }
  const pw = dayChart(days, PW, words().band) ?? noWaterCard(days[0].water);
  const weather = [PRESSURE, TEMPERATURE, HUMIDITY].map((quantity) => dayChart(days, quantity, weatherSources(days)));
  return html`<div>${headline(days)}${columns(pw, dayChart(days, ZTD, words().band))}${columns(...weather)}</div>`;
}
