// What study.yaml, station.info, SINEX and BLQ files say of a station. A day's job gets these values and not the
// files, so a new line about another station or another year leaves the day alone.
import { findOceanLoading } from "../../formats/products/blq.js";
import { knownPositionAt, stationFactsAt } from "../../formats/stations/station-facts.js";
import type { Equipment, SinexFile, StationFile } from "../../formats/stations/stations.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { gpsSecondFromMjd } from "../../time/gps-time.js";
import type { InputFile } from "../inventory/inventory.js";
import { loadingFilesOf, stationFilesOf } from "../inventory/station-files.js";
import { SETTINGS_FILE, type StationOverride } from "../settings/settings.js";
import type { StudyInputs } from "../study.js";
import type { KnownEquipment, StationKnowledge } from "./day-job.js";

function overriddenEquipment({ antenna, radome, eccentricityEnuM }: StationOverride): Equipment {
  const [, antennaType, namedRadome] = /^(.+?)(?:\s+([A-Z]{4}))?$/.exec(antenna ?? "") ?? [];
  const given = { antennaType, radome: radome ?? namedRadome, eccentricityEnuM };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

function equipmentThrough(
  mjd: number,
  factsAt: (mjd: number) => Omit<KnownEquipment, "fromGpsSecond">,
  files: StationFile[],
): KnownEquipment[] {
  const changes = files
    .flatMap(({ equipment }) => equipment.map(({ fromMjd }) => fromMjd))
    .filter((time) => time > mjd && time < mjd + 1);
  return [...new Set([mjd, ...changes.sort((a, b) => a - b)])].map((time) => ({
    fromGpsSecond: gpsSecondFromMjd(mjd, Math.round((time - mjd) * SECONDS_PER_DAY)),
    ...factsAt(time),
  }));
}

function nearestFirst(files: SinexFile[], mjd: number): SinexFile[] {
  const distanceDays = ({ fromMjd, toMjd }: SinexFile): number => Math.max(0, fromMjd - mjd, mjd + 1 - toMjd);
  return files.toSorted((a, b) => distanceDays(a) - distanceDays(b));
}

/** The code under which station.info, SINEX and BLQ files know the station on a day of these files. */
export function codeInTables(id: string, [{ naming }]: InputFile[]): string {
  return id === naming?.fileCode ? id : (naming?.name ?? id);
}

/** Reads the files once; the function that it returns is cheap enough for every station-day. */
export function stationKnowledgeOf(
  study: StudyInputs,
): (id: string, mjd: number, observations: InputFile[]) => StationKnowledge {
  const loadingFiles = loadingFilesOf(study);
  const loadings = new Map<string, StationKnowledge["oceanLoading"]>();
  return (id, mjd, observations) => {
    const station = codeInTables(id, observations);
    const nearM = observations.find(({ positionM }) => positionM)?.positionM;
    const override = study.settings.overrides?.[id] ?? {};
    const { stationInfo, sinex } = stationFilesOf(study, station);
    const nearest = nearestFirst(sinex, mjd);
    const files = [...stationInfo, ...nearest];
    const given = overriddenEquipment(override);
    const factsAt = (time: number): Omit<KnownEquipment, "fromGpsSecond"> => {
      const { files: sources, ...facts } = stationFactsAt(files, station, time, nearM);
      return {
        equipment: { ...facts, ...given },
        sources: Object.keys(given).length > 0 ? [SETTINGS_FILE, ...sources] : sources,
      };
    };
    const place = `${station} ${nearM?.map((valueM) => Math.round(valueM / 1000))}`;
    if (!loadings.has(place)) loadings.set(place, findOceanLoading(loadingFiles, station, nearM));
    const knowledge = {
      equipment: equipmentThrough(mjd, factsAt, files),
      oceanLoading: loadings.get(place),
      notices: [],
    };

    const { constraint } = override;
    if (!constraint) return knowledge;
    const positionM =
      constraint.positionM ??
      nearest.flatMap((file) => knownPositionAt(file, station, mjd + 0.5, nearM) ?? [])[0]?.positionM;
    if (positionM) return { ...knowledge, constraint: { positionM, sigmaEnuM: constraint.sigmaEnuM } };
    return {
      ...knowledge,
      notices: ["The constraint has no coordinates and is not applied. Give its positionM, or add a SINEX file."],
    };
  };
}
