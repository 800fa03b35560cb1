// A station is a place. Its names are labels, which collide and change.
import type { Place } from "./place.js";

/** The `source` of RINEX observations. */
export const OBSERVATIONS = "observations";

/** What one file of observations, or one series of delays, says about where it is from. */
export interface Sighting {
  path: string;
  /** Such as RIOP. Absent when only a file name of no standard form could tell. */
  name?: string;
  /** What `name` was cut from: RIOP00ECU, or a marker's ESTACIONNORTE. Two that differ are two names. */
  fullName?: string;
  /** The code in a standard RINEX file name. */
  fileCode?: string;
  place?: Place;
  /** Observations, or the producer of the delays. One source has one series of a station at a time. */
  source: string;
  receiverSerial?: string;
  /** Observations count by whole days, since a day's files are solved as one. */
  fromMs: number;
  toMs: number;
  /** The first epoch of observations, and the last where the file tells. */
  startMs?: number;
  endMs?: number;
}

/** Why a sighting is its station's. */
export type JoinReason = "name" | "place" | "file name" | "settings";

/** Sightings of one place, before it has its id. */
export interface Site {
  /** The id that it would like. Absent when no sighting or setting names it. */
  name?: string;
  /** The best of the sightings' places, and of equals the earliest. */
  place?: Place;
  members: Map<Sighting, JoinReason>;
}

export interface Station extends Omit<Site, "name"> {
  id: string;
  /** All that its files call it, cut and uncut. */
  names: string[];
  /** The codes of its standard file names. They count only where `names` do not decide. */
  fileCodes: string[];
  /** The ids of other places that go by one of its names. */
  namesakes: string[];
}

/** The stations that the settings name, each with its position if they give one. */
export type NamedStations = Map<string, Place | undefined>;

/** A few shared rows, as where one export ends and the next begins, do not count. */
export function areConcurrent(a: Sighting, b: Sighting): boolean {
  const sharedMs = Math.min(a.toMs, b.toMs) - Math.max(a.fromMs, b.fromMs);
  const leastMs = a.source === OBSERVATIONS ? 0 : Math.min(a.toMs - a.fromMs, b.toMs - b.fromMs) / 2;
  return a.source === b.source && sharedMs > leastMs;
}

export function sitesAreConcurrent(a: Site, b: Site): boolean {
  const others = [...b.members.keys()];
  return [...a.members.keys()].some((one) => others.some((other) => areConcurrent(one, other)));
}

const byText = (a = "", b = ""): number => (a < b ? -1 : a > b ? 1 : 0);

/** The earliest first. A file's name decides only between sightings that say the same. */
export function byContent(a: Sighting, b: Sighting): number {
  return (
    a.fromMs - b.fromMs ||
    (b.place?.latRad ?? 0) - (a.place?.latRad ?? 0) ||
    (a.place?.lonRad ?? 0) - (b.place?.lonRad ?? 0) ||
    (a.place?.heightM ?? 0) - (b.place?.heightM ?? 0) ||
    a.toMs - b.toMs ||
    (a.startMs ?? 0) - (b.startMs ?? 0) ||
    byText(a.fullName ?? a.name, b.fullName ?? b.name) ||
    byText(a.source, b.source) ||
    byText(a.receiverSerial, b.receiverSerial) ||
    byText(a.path, b.path)
  );
}

export function firstSighting({ members }: Pick<Site, "members">): Sighting {
  return [...members.keys()].reduce((first, next) => (byContent(next, first) < 0 ? next : first));
}

/** The different values that a site's sightings have for a key, sorted. */
export function valuesOf({ members }: Pick<Site, "members">, key: "name" | "fullName" | "fileCode"): string[] {
  return [...new Set([...members.keys()].flatMap((sighting) => sighting[key] ?? []))].sort();
}
