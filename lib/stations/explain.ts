// Says in words why a station has its files, and why its namesakes are other stations.
import { group } from "d3-array";
import { describeDistance } from "./place.js";
import { byContent, type JoinReason, type Sighting, type Station } from "./station.js";

/** The files that came to a station under one name, from one source, for one reason. */
export interface Joined {
  /** Absent for files that name no station. */
  name?: string;
  source: string;
  files: string[];
  reason: string;
}

export interface Namesake {
  station: string;
  reason: string;
}

function describeJoin(reason: JoinReason | undefined, { place }: Sighting, station: Station): string {
  if (reason === "settings") return "as the only station that the settings name";
  if (reason === "file name") return "by the file's name or folder";
  if (reason === "place" && place && station.place)
    return `by coordinates, ${describeDistance(place, station.place)} off`;
  return place ? "by name and coordinates" : "by name, having no coordinates";
}

export function joinedTo(station: Station): Joined[] {
  const sightings = [...station.members.keys()].sort(byContent);
  const keyOf = (one: Sighting): string =>
    [one.fullName ?? one.name, one.source, station.members.get(one), !one.place].join("\n");
  return Array.from(group(sightings, keyOf).values(), (alike) => ({
    name: alike[0].fullName ?? alike[0].name,
    source: alike[0].source,
    files: [...new Set(alike.map(({ path }) => path))],
    reason: describeJoin(station.members.get(alike[0]), alike[0], station),
  }));
}

function describeDifference({ place, names }: Station, other: Station): string {
  if (place && other.place) {
    const riseM = other.place.heightM - place.heightM;
    const rise = Math.abs(riseM) >= 1 ? ` and ${Math.abs(riseM).toFixed(0)} m ${riseM > 0 ? "higher" : "lower"}` : "";
    return `it is ${describeDistance(place, other.place)} away${rise}`;
  }
  return names.join() === other.names.join() ? "nothing shows that they are one place" : "it has another name in full";
}

export function namesakesOf(station: Station, all: Station[]): Namesake[] {
  if (station.namesakes.length === 0) return [];
  return all
    .filter(({ id }) => station.namesakes.includes(id))
    .map((other) => ({ station: other.id, reason: describeDifference(station, other) }));
}
