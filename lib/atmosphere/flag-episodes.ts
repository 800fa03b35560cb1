import { MS_PER_HOUR } from "../time/calendar.js";
import { flagReasons, flagsIn, type Flag } from "./flags.js";
import type { Water } from "./water.js";

/** A run of values that carry one flag. */
export interface FlagEpisode {
  flag: Flag;
  firstMs: number;
  lastMs: number;
  count: number;
}

/** A longer pause between flagged values starts a new episode. */
const LONGEST_PAUSE_MS = 6 * MS_PER_HOUR;

/** In the order in which they start. Excluded periods with unlike reasons are apart even when they touch. */
export function flagEpisodes({ timeMs, flags, excluded }: Omit<Water, "values">): FlagEpisode[] {
  const episodes: FlagEpisode[] = [];
  const latest = new Map<Flag, FlagEpisode>();
  const reasonAt = (flag: Flag, atMs: number): string => flagReasons(flag.bit, atMs, excluded)[0];
  const goesOn = ({ flag, lastMs }: FlagEpisode, atMs: number): boolean =>
    atMs - lastMs <= LONGEST_PAUSE_MS && (flag.code !== "excluded" || reasonAt(flag, lastMs) === reasonAt(flag, atMs));
  let [mask, raised] = [0, [] as Flag[]];
  for (let row = 0; row < flags.length; row++) {
    if (flags[row] === 0) continue;
    if (flags[row] !== mask) [mask, raised] = [flags[row], flagsIn(flags[row])];
    for (const flag of raised) {
      let episode = latest.get(flag);
      if (!episode || !goesOn(episode, timeMs[row])) {
        episode = { flag, firstMs: timeMs[row], lastMs: NaN, count: 0 };
        latest.set(flag, episode);
        episodes.push(episode);
      }
      episode.lastMs = timeMs[row];
      episode.count++;
    }
  }
  return episodes;
}
