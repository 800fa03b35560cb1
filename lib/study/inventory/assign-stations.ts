// Asks lib/stations whose each file is, and writes the answer into the inventory and the settings.
import { geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import { plausiblePosition } from "../../formats/delays/records.js";
import { identifyStations } from "../../stations/identify.js";
import { ownerFinder } from "../../stations/link-sensors.js";
import { OBSERVATIONS, type Sighting } from "../../stations/station.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import type { StudySettings } from "../settings/settings.js";
import { namedStations, withStationIds } from "../settings/station-names.js";
import type { InputFile, Inventory, SeriesPart, StudyInventory } from "./inventory.js";

function sightingOfFile({ path, naming, solvedM, positionM, fromMjd, toMjd }: InputFile): Sighting {
  const knownM = solvedM ?? positionM;
  const position = knownM && plausiblePosition(geodeticFromCartesian(knownM));
  return {
    path,
    ...naming,
    place: position && { ...position, origin: solvedM ? "solution" : "header" },
    source: OBSERVATIONS,
    fromMs: unixMsFromMjd(fromMjd),
    toMs: unixMsFromMjd(toMjd + 1),
  };
}

function sightingOfDelays({ path, name, statedName, position, producer = "", fromMs, toMs }: SeriesPart): Sighting {
  const plausible = position && plausiblePosition(position);
  return {
    path,
    name,
    fullName: statedName === name ? undefined : statedName,
    place: plausible && { ...plausible, origin: producer === "table" ? "typed" : "solution" },
    source: producer,
    fromMs,
    toMs,
  };
}

/** It can be run again on its own result, once more is known of the files. */
export function assignStations(
  { files, series }: Inventory,
  given: StudySettings,
): { inventory: StudyInventory; settings: StudySettings } {
  const sightings = new Map<InputFile | SeriesPart, Sighting>();
  for (const file of files) if (file.kind === "observations") sightings.set(file, sightingOfFile(file));
  for (const part of series) if (part.kind === "delays") sightings.set(part, sightingOfDelays(part));
  const stations = identifyStations([...sightings.values()], namedStations(given));

  const ids = new Map(
    stations.flatMap(({ id, members }) => Array.from(members.keys(), (member) => [member, id] as const)),
  );
  const idOf = (input: InputFile | SeriesPart): string | undefined => ids.get(sightings.get(input) as Sighting);
  const ownerOf = ownerFinder(stations);
  const assigned = series.map((part) => {
    const owner = part.kind === "delays" ? idOf(part) : ownerOf({ ...part, station: part.name })?.id;
    return { ...part, owner, station: owner ?? part.name };
  });
  return {
    inventory: {
      files: files.map((file) => (sightings.has(file) ? { ...file, station: idOf(file) } : file)),
      series: assigned,
      stations,
    },
    settings: withStationIds(given, stations),
  };
}
