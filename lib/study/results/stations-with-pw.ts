// The end of the way from files to PW, for the `pw` command and the Solve page alike.
import { convertToPw } from "../../atmosphere/precipitable-water.js";
import { Failure } from "../../formats/failure.js";
import type { StationPw } from "../../formats/output/columns.js";
import { someOf } from "../reporter.js";
import type { Study } from "../study.js";
import { stationsOf } from "./links.js";
import { loadDelays, loadIngredients } from "./load-ingredients.js";
import { within } from "./within.js";

export function requireDelays(study: Study, paths: string[]): void {
  if (stationsOf(study).length > 0) return;
  throw new Failure(
    `There are no RINEX observations or zenith delays to use in ${someOf(paths)}. PW needs one or the other.`,
  );
}

/**
 * One station is in memory at a time, and with `rowsAtOnce` it comes in pieces. A station that can give no PW at all is
 * left out; it has been warned of.
 */
export async function* stationsWithPw(study: Study, rowsAtOnce = Infinity): AsyncGenerator<StationPw> {
  let count = 0;
  for (const station of stationsOf(study)) {
    const ingredients = await loadIngredients(study, station, await loadDelays(study, station));
    if (!ingredients?.position && !ingredients?.fileZhdMm) continue;
    count++;
    const { timeMs } = ingredients;
    for (let first = 0; first < timeMs.length; first += rowsAtOnce) {
      const piece = within(ingredients, { fromMs: timeMs[first], toMs: timeMs[first + rowsAtOnce - 1] ?? Infinity });
      if (piece) yield { ingredients: piece, pw: convertToPw(piece, study.settings.weather) };
    }
  }
  if (count === 0) throw new Failure("No station gave any precipitable water; the lines above say why.");
}
