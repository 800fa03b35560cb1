// The one naming rule, for whatever refers to a station without coordinates: a setting, a met file, a list of sites.
import { isLongName, plainName, shortName } from "../formats/stations/names.js";
import type { Station } from "./station.js";

/** The stations that a name can mean: by id, else by a name in their files, else by their files' own names. */
export function nameFinder(stations: Station[]): (name: string) => Station[] {
  const indexes = [({ id }: Station) => [id], ({ names }: Station) => names, ({ fileCodes }: Station) => fileCodes].map(
    (keysOf) => {
      const index = new Map<string, Station[]>();
      for (const station of stations)
        for (const key of new Set(keysOf(station).map(plainName))) index.set(key, [...(index.get(key) ?? []), station]);
      return index;
    },
  );
  const lookUp = (name: string): Station[] => {
    const alike = indexes.map((index) => index.get(plainName(name))).find(Boolean) ?? [];
    return alike.some(({ id }) => id === name) ? alike.filter(({ id }) => id === name) : alike;
  };
  return (name) => {
    const found = lookUp(name);
    // RIOP00ECU is RIOP, unless that RIOP is known to be another, such as RIOP00ESP.
    return found.length > 0 ? found : lookUp(shortName(name)).filter(({ names }) => !names.some(isLongName));
  };
}
