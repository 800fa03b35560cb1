import { type Ingredients, MS_PER_DAY } from "gnss-vapor/browser";
import { withinDates } from "../series/slice.js";
import { detailedWaterOf, type DetailedWater, type WaterChoices } from "../series/water.js";

export interface ShownDay {
  startMs: number;
  /** From midnight to midnight, both included. */
  water: DetailedWater;
}

/** The chosen day, then the one to compare it with, if any. */
export function shownDays(
  ingredients: Ingredients,
  choices: WaterChoices,
  dayMs: number,
  otherMs: number | "none",
): ShownDay[] {
  return (otherMs === "none" ? [dayMs] : [dayMs, otherMs]).map((startMs) => ({
    startMs,
    water: detailedWaterOf(withinDates(ingredients, { fromMs: startMs, toMs: startMs + MS_PER_DAY + 1 }), choices),
  }));
}
