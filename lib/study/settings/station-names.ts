// The settings call a station by any of its names. The stages after the inventory know it by its id alone.
import { shortName } from "../../formats/stations/names.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { nameFinder } from "../../stations/find-by-name.js";
import { nearestFirst } from "../../stations/place.js";
import type { NamedStations, Station } from "../../stations/station.js";
import type { StationOverride, StudySettings } from "./settings.js";

export function positionIn({ position }: StationOverride = {}): Geodetic | undefined {
  return (
    position && {
      latRad: position.latDeg * RAD_PER_DEG,
      lonRad: position.lonDeg * RAD_PER_DEG,
      heightM: position.heightM,
    }
  );
}

export function namedStations({ stations, overrides = {} }: StudySettings): NamedStations {
  return new Map(
    (stations ?? Object.keys(overrides)).map((name) => {
      const position = positionIn(overrides[name] ?? overrides[shortName(name)]);
      return [name, position && { ...position, origin: "typed" }];
    }),
  );
}

export function withStationIds(settings: StudySettings, known: Station[]): StudySettings {
  const find = nameFinder(known);
  /** A station that has no data yet is known by its code, unless another has that. */
  const awaited = (name: string): string => (find(shortName(name)).length > 0 ? name : shortName(name));
  const idsOf = (name: string): string[] => (find(name).length > 0 ? find(name).map(({ id }) => id) : [awaited(name)]);
  const withIds = <Entry extends { stations?: string[] }>(entry: Entry): Entry =>
    entry.stations ? { ...entry, stations: [...new Set(entry.stations.flatMap(idsOf))] } : entry;

  const overrides: NonNullable<StudySettings["overrides"]> = {};
  for (const [name, override] of Object.entries(settings.overrides ?? {})) {
    // What is said of one station is never applied to several namesakes.
    const [found, position] = [find(name), positionIn(override)];
    const [station] = found.length === 1 ? found : position ? nearestFirst(found, position) : [];
    const id = station?.id ?? awaited(name);
    overrides[id] = { ...overrides[id], ...override };
  }
  const { stations, excluded, steps, frame } = settings;
  // A header may be far off until its day is solved, so a selected name selects all that bear it.
  const bearersOf = (name: string): string[] => known.filter(({ names }) => names.includes(name)).map(({ id }) => id);
  return {
    ...settings,
    ...(stations && { stations: [...new Set(stations.flatMap((name) => [...idsOf(name), ...bearersOf(name)]))] }),
    ...(settings.overrides && { overrides }),
    ...(excluded && { excluded: excluded.map(withIds) }),
    ...(steps && { steps: steps.map(withIds) }),
    ...(frame && { frame: withIds(frame) }),
  };
}
