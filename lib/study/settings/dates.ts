import { MS_PER_DAY, mjdFromUnixMs } from "../../time/calendar.js";
import { isoTimeMs } from "../../time/parse.js";

/** A date, or a date and time, of study.yaml. Without a zone it is UTC. */
export function unixMsFromSetting(text: string): number {
  return isoTimeMs(text);
}

export function mjdFromSetting(date: string): number {
  return mjdFromUnixMs(unixMsFromSetting(date));
}

/** From the start of `from` to the last millisecond of `to`: a bare date includes its whole day. */
export function periodMs({ from, to }: { from?: string; to?: string } = {}): { fromMs: number; toMs: number } {
  return {
    fromMs: from === undefined ? -Infinity : unixMsFromSetting(from),
    toMs: to === undefined ? Infinity : unixMsFromSetting(to) + (to.includes("T") ? 0 : MS_PER_DAY - 1),
  };
}
