import { basename } from "node:path";
import { delayPartsOf, linkedParts, linkedReanalyses } from "../../study/results/links.js";
import type { StationDayResult } from "../../study/results/results.js";
import { entriesFor, estimatorSettings, modeOf, qualityLimits } from "../../study/settings/settings.js";
import type { Study } from "../../study/study.js";
import type { Origin, Provenance } from "../contract/study.js";

const sortedSet = (names: string[]): string[] => [...new Set(names)].sort();
const namesOf = (parts: { path: string }[]): string[] => sortedSet(parts.map(({ path }) => basename(path)));

function inputsOf(study: Study, station: string, days: StationDayResult[]): Provenance["inputs"] {
  const products = days.flatMap(({ result }) => (result.status === "solved" ? [result.report.products] : []));
  return {
    observations: sortedSet(days.flatMap(({ quality }) => quality?.file ?? [])),
    orbits: sortedSet(products.flatMap((used) => used.orbitFiles)),
    clocks: sortedSet(products.flatMap((used) => used.clockFiles)),
    biases: sortedSet(products.flatMap((used) => used.biasFiles)),
    antennas: sortedSet(products.flatMap((used) => used.antennaFiles)),
    delays: namesOf(delayPartsOf(study, station)),
    weather: namesOf([
      ...linkedParts(study, station, "weather"),
      ...linkedReanalyses(study, station).flatMap(({ parts }) => parts),
    ]),
    rain: namesOf(linkedParts(study, station, "rain")),
    soundings: namesOf(linkedParts(study, station, "soundings")),
  };
}

/** What a station's tables were made from. Settings are picked one by one, since others hold paths and addresses. */
export function provenanceOf(study: Study, station: string, days: StationDayResult[], origin: Origin): Provenance {
  const { settings } = study;
  const solving = {
    estimator: { mode: modeOf(settings), ...estimatorSettings(settings) },
    quality: qualityLimits(settings),
  };
  return {
    ...origin,
    dates: settings.dates,
    intervalS: settings.intervalS,
    excluded: entriesFor(station, settings.excluded),
    ...(days.length > 0 && solving),
    inputs: inputsOf(study, station, days),
  };
}
