import { bisectRight, quantile, ticks } from "npm:d3";
import { classLegend, type LegendEntry } from "../cards/legend.js";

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
