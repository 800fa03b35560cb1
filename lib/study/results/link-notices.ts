// Says what linking decided by itself, and what it left over: weather that is silently unused would pass for a model's.
import { basename } from "node:path";
import { group } from "d3-array";
import { namesakesOf } from "../../stations/explain.js";
import { describeDistance } from "../../stations/place.js";
import type { SeriesPart } from "../inventory/inventory.js";
import { isUseful } from "../inventory/reanalysis-sets.js";
import { counted, someOf } from "../reporter.js";
import { isSelected, SETTINGS_FILE } from "../settings/settings.js";
import {
  type Linkable,
  LINK_RADIUS_KM,
  LINKABLE_KINDS,
  type LinkInputs,
  linkedParts,
  linkedReanalyses,
  reanalysisSetsOf,
  statedPosition,
  stationsOf,
} from "./links.js";

const namesOf = (parts: SeriesPart[]): string[] => [...new Set(parts.map(({ path }) => basename(path)))];

function tellLinksOfKind(study: LinkInputs, stations: string[], kind: Linkable): void {
  const { reporter, settings, inventory, folder } = study;
  const linked = new Set<SeriesPart>();
  for (const station of stations) {
    const parts = linkedParts(study, station, kind);
    for (const part of parts) linked.add(part);
    const borrowed = parts.filter((part) => part.owner !== station || part.name === undefined);
    const link = settings.overrides?.[station]?.[kind];
    if (link === undefined && borrowed.length > 0)
      reporter.tell(`${station} takes its ${kind} from ${someOf(namesOf(borrowed))}.`);
    const isReanalysed = kind === "weather" && linkedReanalyses(study, station).length > 0;
    if (link !== undefined && parts.length === 0 && !isReanalysed) {
      const cause = `No ${kind} file matches ${[link].flat().join(" or ")}, which ${SETTINGS_FILE} gives for ${station}.`;
      reporter.warn({ file: folder, cause, remedy: "Check the name." });
    }
  }
  const usedPaths = new Set(Array.from(linked, ({ path }) => path));
  const isSpare = (part: SeriesPart): boolean =>
    part.kind === kind && !usedPaths.has(part.path) && (!part.station || isSelected(settings, part.station));
  const spare = inventory.series.filter(isSpare);
  if (spare.length === 0) return;
  const others = namesOf(spare).length - 1;
  const which = others > 0 ? `this and ${counted(others, "more file")}` : "this file";
  reporter.warn({
    file: spare[0].path,
    cause: `No station uses the ${kind} in ${which}: it is not a station's own, nor the nearest to one within ${LINK_RADIUS_KM[kind]} km.`,
    remedy: `Name it with ${kind} under the station's overrides in ${SETTINGS_FILE}${kind === "weather" ? ", or give --table-station" : ""}.`,
  });
}

const reanalysisPartsOf = (study: LinkInputs, station: string): SeriesPart[] =>
  linkedReanalyses(study, station).flatMap(({ parts }) => parts);

function tellReanalyses(study: LinkInputs, stations: string[]): void {
  const linked = new Map(stations.map((station) => [station, reanalysisPartsOf(study, station)]));
  const served = stations.filter((station) => linked.get(station)?.length);
  const used = new Set([...linked.values()].flat());
  if (served.length > 0)
    study.reporter.tell(
      `${someOf(served)} ${served.length > 1 ? "are" : "is"} within the grid of ${someOf(namesOf([...used]))}.`,
    );
  const spare = reanalysisSetsOf(study)
    .filter(isUseful)
    .flatMap(({ parts }) => parts.filter((part) => !used.has(part)));
  if (spare.length === 0) return;
  study.reporter.warn({
    file: spare[0].path,
    cause: `No station has data within the area and the dates of ${someOf(namesOf(spare))}.`,
    remedy: "Download an area that takes in the stations, for the dates of their data.",
  });
}

/** Sensors' files that came to a station for one reason. */
export interface Link {
  kind: Linkable;
  files: string[];
  reason: string;
}

export function describeLinks(study: LinkInputs, station: string): Link[] {
  const position = statedPosition(study, station);
  const reasonOf = (kind: Linkable, { owner, name, location }: SeriesPart): string => {
    if (owner === station) return name === undefined ? "by the file's name or folder" : `by the name ${name}`;
    if (study.settings.overrides?.[station]?.[kind] !== undefined) return `as ${SETTINGS_FILE} says`;
    return position && location
      ? `by coordinates, ${describeDistance(position, location)} off`
      : "as the study's only station";
  };
  const links = LINKABLE_KINDS.flatMap((kind) =>
    Array.from(
      group(linkedParts(study, station, kind), (part) => reasonOf(kind, part)),
      ([reason, parts]) => ({
        kind,
        files: [...new Set(parts.map(({ path }) => path))],
        reason,
      }),
    ),
  );
  const files = [...new Set(reanalysisPartsOf(study, station).map(({ path }) => path))];
  return files.length > 0 ? [...links, { kind: "weather", files, reason: "as it lies within the grid" }] : links;
}

/** Where the names alone would have given other stations. */
function tellIdentities({ inventory, reporter }: LinkInputs, ids: string[]): void {
  const selected = new Set(ids);
  for (const station of inventory.stations.filter(({ id }) => selected.has(id))) {
    const { id, members, namesakes } = station;
    const renamed = new Set(
      [...members].flatMap(([{ name }, reason]) => (reason === "place" && name && name !== id ? name : [])),
    );
    if (renamed.size > 0) reporter.tell(`${id} takes in ${someOf([...renamed])}, which is at the same place.`);
    if (namesakes.some((other) => other < id && selected.has(other))) continue;
    const others = namesakesOf(station, inventory.stations).map((other) => `${other.station} (${other.reason})`);
    if (others.length > 0) reporter.tell(`${id} is kept apart from its namesake ${someOf(others)}.`);
  }
}

export function tellLinks(study: LinkInputs, kinds: readonly Linkable[]): void {
  const { settings, reporter } = study;
  const stations = stationsOf(study);
  if (stations.length === 0) return;
  tellIdentities(study, stations);
  for (const kind of kinds) tellLinksOfKind(study, stations, kind);
  tellReanalyses(study, stations);
  const unknown = settings.stations
    ? []
    : Object.keys(settings.overrides ?? {}).filter((name) => !stations.includes(name));
  if (unknown.length > 0)
    reporter.tell(`There are settings for ${someOf(unknown)}, but data only for ${someOf(stations, 8)}.`);
}
