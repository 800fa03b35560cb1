import { medianStep } from "../../../time/median-step.js";
import { isoTime, SECONDS_PER_DAY } from "../../../time/calendar.js";
import { gpsSecondFromMjd, nominalUnixMs } from "../../../time/gps-time.js";
import { InputError, type Warn } from "../../problem.js";
import type { EpochItem, EpochStamp, EventItem, FileItem } from "./file-items.js";
import { EditOptionError, type ClockTime, type EditOptions } from "./options.js";

/** All that the inputs hold for one time. */
export interface Moment {
  /** In the order of the inputs. */
  epochs: EpochItem[];
  /** The events that came just before. */
  events: EventItem[];
  /** To the whole second, where the receiver's clock has only drifted from it. Set with the window. */
  nominalS: number;
  /** False if decimation drops it. */
  isKept: boolean;
}

export interface Timeline {
  /** From the first kept moment to the last. */
  moments: Moment[];
  /** Events after the last epoch. */
  closingEvents: EventItem[];
}

/** Finer than any sampling, coarser than the rounding of a time held in one number. */
const TIME_GRAIN_S = 1e-5;

const timeOf = ({ second, fraction }: EpochStamp): number => second + fraction;
const timeText = (time: number): string => isoTime(nominalUnixMs(time)).slice(0, -1);

/** The usual step between moments; undefined for a single one. */
export function usualStepS(moments: Moment[]): number | undefined {
  return medianStep(Float64Array.from(moments, ({ epochs }) => timeOf(epochs[0]))) || undefined;
}

function sortedMoments(files: FileItem[][]): Timeline {
  const singles: Moment[] = [];
  const tails: { after: number; events: EventItem[] }[] = [];
  for (const items of files) {
    let events: EventItem[] = [];
    for (const item of items) {
      if (item.kind === "event") events.push(item);
      if (item.kind !== "epoch") continue;
      singles.push({ epochs: [item], events, nominalS: timeOf(item), isKept: true });
      events = [];
    }
    const last = items.findLast((item) => item.kind === "epoch");
    if (last && events.length > 0) tails.push({ after: timeOf(last), events });
  }
  const compare = ({ epochs: [a] }: Moment, { epochs: [b] }: Moment): number =>
    a.second - b.second || a.fraction - b.fraction;
  const moments: Moment[] = [];
  for (const single of singles.sort(compare)) {
    const last = moments.at(-1);
    if (last && compare(last, single) === 0) {
      last.epochs.push(single.epochs[0]);
      last.events = joinEvents(last.events, single.events);
    } else moments.push(single);
  }
  const closing = { events: [] as EventItem[] };
  for (const { after, events } of tails) {
    const next = moments.find(({ epochs }) => timeOf(epochs[0]) > after) ?? closing;
    next.events = joinEvents(events, next.events);
  }
  return { moments, closingEvents: closing.events };
}

/** Overlapping files tell the same events twice. */
function joinEvents(first: EventItem[], second: EventItem[]): EventItem[] {
  const textOf = ({ text, records }: EventItem): string =>
    [text, ...records.map(({ line }) => line)].map((line) => line.trimEnd()).join("\n");
  const told = new Set(first.map(textOf));
  return [...first, ...second.filter((event) => !told.has(textOf(event)))];
}

/** Both ends of the result are included. */
function windowOf({ start, end, durationS, keepsFarEnd }: EditOptions, first: number, last: number): [number, number] {
  const midnight = first - (first % SECONDS_PER_DAY);
  const resolve = ({ mjd, secondOfDay }: ClockTime): number =>
    mjd === undefined ? midnight + secondOfDay : gpsSecondFromMjd(mjd, secondOfDay);
  const [from, to] = [start ? resolve(start) : first, end ? resolve(end) : last];
  if (start && end && to < from)
    throw new EditOptionError(`The end, ${timeText(to)}, is before the start, ${timeText(from)}.`);
  if (durationS === undefined) return [from - TIME_GRAIN_S, to + TIME_GRAIN_S];
  const isBackwards = end !== undefined || (durationS < 0 && !start);
  const lengthS = Math.abs(durationS) + (keepsFarEnd ? 2 * TIME_GRAIN_S : 0);
  return isBackwards
    ? [to - lengthS + TIME_GRAIN_S, to + TIME_GRAIN_S]
    : [from - TIME_GRAIN_S, from + lengthS - TIME_GRAIN_S];
}

function decimate(moments: Moment[], { intervalS, intervalOffsetS = 0 }: EditOptions, toleranceS: number): void {
  if (intervalS === undefined) return;
  const first = moments[0].epochs[0].second;
  const origin = first - (first % SECONDS_PER_DAY) + intervalOffsetS;
  let lastSlot = NaN;
  for (const moment of moments) {
    const elapsedS = timeOf(moment.epochs[0]) - origin;
    const slot = Math.round(elapsedS / intervalS);
    moment.isKept = slot !== lastSlot && Math.abs(elapsedS - slot * intervalS) < toleranceS;
    if (moment.isKept) lastSlot = slot;
  }
}

/** The epochs of all files in time order, cut to the window and marked for decimation. */
export function buildTimeline(files: FileItem[][], options: EditOptions, warn: Warn): Timeline {
  const { file } = files[0][0].state;
  const { moments: all, closingEvents } = sortedMoments(files);
  if (all.length === 0)
    throw new InputError({ file, cause: "The file has a header but no whole epoch.", remedy: "Get a fresh copy." });

  // Receivers that let their clock drift stamp 12:00:00 as 11:59:59.999.
  const toleranceS = Math.min(1, usualStepS(all) ?? 1) / 2 - TIME_GRAIN_S;
  for (const moment of all) {
    const whole = Math.round(moment.nominalS);
    if (Math.abs(moment.nominalS - whole) < toleranceS) moment.nominalS = whole;
  }
  const [first, last] = [all[0].nominalS, all[all.length - 1].nominalS];
  const [from, to] = windowOf(options, first, last);
  const inside = all.filter(({ nominalS }) => nominalS >= from && nominalS <= to);
  if (inside.length === 0) {
    throw new InputError({
      file,
      cause: "No epoch lies in the time window.",
      remedy: `The data runs from ${timeText(first)} to ${timeText(last)}.`,
    });
  }
  decimate(inside, options, toleranceS);
  const [firstKept, lastKept] = [
    inside.findIndex(({ isKept }) => isKept),
    inside.findLastIndex(({ isKept }) => isKept),
  ];
  if (firstKept < 0) {
    const remedy = `The first is at ${timeText(timeOf(inside[0].epochs[0]))}; give an offset for the interval.`;
    throw new InputError({ file, cause: `No epoch falls on a multiple of ${options.intervalS} s.`, remedy });
  }

  const repeats = inside.filter(({ epochs }) => epochs.length > 1);
  if (repeats.length > 0) {
    const [, second] = repeats[0].epochs;
    const cause = `${repeats.length} of the epochs come more than once, first at ${timeText(timeOf(second))}.`;
    warn({
      file: second.state.file,
      cause,
      remedy: "Each satellite was taken from the first file or record that has it.",
    });
  }
  const moments = inside.slice(firstKept, lastKept + 1);
  const eventsOf = (list: Moment[]): EventItem[] => list.flatMap(({ events }) => events);
  moments[0].events = eventsOf(inside.slice(0, firstKept + 1));
  return { moments, closingEvents: [...eventsOf(inside.slice(lastKept + 1)), ...(to >= last ? closingEvents : [])] };
}
