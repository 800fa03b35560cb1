import { flagsIn, type Flag, MS_PER_HOUR, type CsvRow } from "gnss-vapor/browser";
import { flagReason } from "../series/flag-reason.js";
import type { Water } from "../series/water.js";

/** A run of values that carry one flag. */
export interface Episode {
  flag: Flag;
  reason: string;
  firstMs: number;
  lastMs: number;
  count: number;
}

/** A longer pause between flagged values starts a new episode. */
const LONGEST_PAUSE_MS = 6 * MS_PER_HOUR;

/** In the order in which they start. */
export function findEpisodes({ timeMs, flags, excluded }: Pick<Water, "timeMs" | "flags" | "excluded">): Episode[] {
  const episodes: Episode[] = [];
  const latest = new Map<Flag, Episode>();
  let [mask, raised] = [0, [] as Flag[]];
  for (let row = 0; row < flags.length; row++) {
    if (flags[row] === 0) continue;
    if (flags[row] !== mask) [mask, raised] = [flags[row], flagsIn(flags[row])];
    for (const flag of raised) {
      let episode = latest.get(flag);
      const hasOwnReason = flag.code === "excluded" && episode?.reason !== flagReason(flag, timeMs[row], excluded);
      if (!episode || hasOwnReason || timeMs[row] - episode.lastMs > LONGEST_PAUSE_MS) {
        episode = {
          flag,
          reason: flagReason(flag, timeMs[row], excluded),
          firstMs: timeMs[row],
          lastMs: NaN,
          count: 0,
        };
        latest.set(flag, episode);
        episodes.push(episode);
      }
      episode.lastMs = timeMs[row];
      episode.count++;
    }
  }
  return episodes;
}

export function episodeCsv(episodes: readonly Episode[]): CsvRow[] {
  return episodes.map(({ flag, reason, firstMs, lastMs, count }) => ({
    first_time: new Date(firstMs),
    last_time: new Date(lastMs),
    flag: flag.code,
    reason,
    count,
    left_out: flag.rejects,
  }));
}
