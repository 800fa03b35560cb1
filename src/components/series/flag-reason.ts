import { flagReasons, type ExcludedPeriod, type Flag } from "gnss-vapor/browser";
import { flagWords } from "../text/flags.js";

/** In the page's language, followed by the study's own words for an excluded period. */
export function flagReason({ code, bit }: Flag, timeMs: number, excluded: readonly ExcludedPeriod[]): string {
  return code === "excluded" ? `${flagWords().excluded}: ${flagReasons(bit, timeMs, excluded)[0]}` : flagWords()[code];
}
