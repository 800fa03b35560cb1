import { REJECTING_FLAGS, FLAG } from "gnss-vapor/browser";
import type { Water } from "../series/water.js";
import { common } from "../text/common.js";
import { weatherWords } from "../text/weather.js";
import { emptyCard } from "./card.js";

export function hasWater<Kind extends Water>(water: Kind | undefined): water is Kind {
  return water?.values.some(Number.isFinite) ?? false;
}

function whyNoWater(water: Water | undefined): string {
  if (!water) return common().needsDelays;
  if (water.timeMs.length === 0) return common().nothingInDates;
  const lacksWeatherOnly = water.flags.some((flags) => (flags & REJECTING_FLAGS) === FLAG.no_weather);
  return lacksWeatherOnly ? weatherWords().noWater : common().allFlagged;
}

/** Says why there is no PW to show, and what would give some. */
export function noWaterCard(water: Water | undefined): HTMLElement {
  return emptyCard({ name: "no-water", title: common().noData }, whyNoWater(water));
}
