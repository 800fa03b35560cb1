// The station-days of a study, each with its inputs and the name under which its result is stored.
import { group } from "d3-array";
import { ESTIMATOR_VERSION } from "../../estimate/settings.js";
import { wantedSystems } from "../../estimate/systems.js";
import { isoDate } from "../../time/calendar.js";
import type { InputFile } from "../inventory/inventory.js";
import { estimatorSettings, isSelected, isWithinDates, modeOf } from "../settings/settings.js";
import { oncePerInventory, type Study, type StudyInputs } from "../study.js";
import type { StationKnowledge } from "./day-job.js";
import { filesByKind, type FilesByKind, productsFor, qualityOrbitsFor } from "./day-inputs.js";
import { stationKnowledgeOf } from "./station-knowledge.js";

/** Digests of all that a solution depends on. They are stored with it, to tell later why it went stale. */
export type Basis = Record<"observations" | "products" | "station" | "settings" | "estimator" | "network", string>;

export interface PlannedStation {
  station: string;
  observations: InputFile<"observations">[];
  knowledge: StationKnowledge;
  qualityOrbits: InputFile[];
  basis: Basis;
  solutionRecord: string;
  qualityRecord: string;
}

export interface PlannedDay {
  mjd: number;
  products: InputFile[];
  stations: PlannedStation[];
  /** Network mode: where the joint covariances are stored. */
  networkRecord?: string;
}

export interface PlannedStationDay {
  day: PlannedDay;
  planned: PlannedStation;
}

export function stationGroup(kind: "solutions" | "quality", station: string): string {
  return `${kind}/${station.replace(/[^A-Z0-9]/g, (letter) => `_${letter.charCodeAt(0)}`)}`;
}

/** A product's name tells final from rapid, and shows in the day's report. Its folder does not count. */
const identitiesOf = (files: InputFile[]): string[][] => files.map(({ id, name }) => [id, name]);

/** Which ANTEX files were found together, and so have no order of their own. */
function antennaTies(products: InputFile[]): boolean[] {
  return products
    .filter(({ kind }) => kind === "antennas")
    .map(({ rank }, index, all) => rank === all[index - 1]?.rank);
}

function settingsBasis({ settings, store }: Pick<Study, "settings" | "store">): string {
  const mode = modeOf(settings);
  const { tieToClocks, ...common } = estimatorSettings(settings);
  return store.digest(mode === "network" ? [mode, common, tieToClocks] : [mode, common]);
}

const knowledgeOf = oncePerInventory(stationKnowledgeOf);

function planDay(
  study: StudyInputs,
  mjd: number,
  observations: InputFile<"observations">[],
  files: FilesByKind,
): PlannedDay {
  const { store, settings } = study;
  const products = productsFor(mjd, files, estimatorSettings(settings));
  const qualityOrbitsOf = qualityOrbitsFor(mjd, files);
  const stations = [...group(observations, ({ station = "" }) => station)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([station, own]) => {
      const knowledge = knowledgeOf(study)(station, mjd, own);
      const facts = { ...knowledge, equipment: knowledge.equipment.map(({ sources, ...entry }) => entry) };
      const basis = { observations: store.digest(own.map(({ id }) => id).sort()), station: store.digest(facts) };
      return { station, observations: own, knowledge, qualityOrbits: qualityOrbitsOf(station), basis };
    });
  const systems = wantedSystems(estimatorSettings(settings));
  const isNetwork = modeOf(settings) === "network";
  const shared = {
    products: store.digest([identitiesOf(products), antennaTies(products)]),
    settings: settingsBasis(study),
    estimator: `${ESTIMATOR_VERSION} ${store.release}`,
    network: isNetwork ? store.digest(stations.map(({ station, basis }) => [station, basis])) : "",
  };
  const record = (group: string, key: unknown): string => `${group}/${isoDate(mjd)}.${store.digest(key)}`;
  return {
    mjd,
    products,
    networkRecord: isNetwork ? record("networks", shared) : undefined,
    stations: stations.map((planned) => {
      const basis = { ...planned.basis, ...shared };
      const qualityKey = [basis.observations, identitiesOf(planned.qualityOrbits), systems, store.release];
      return {
        ...planned,
        basis,
        solutionRecord: record(stationGroup("solutions", planned.station), basis),
        qualityRecord: record(stationGroup("quality", planned.station), qualityKey),
      };
    }),
  };
}

function planDays(study: StudyInputs): PlannedDay[] {
  const files = filesByKind(study.inventory.files);
  const observations = (files.get("observations")?.all ?? []) as InputFile<"observations">[];
  const dated = observations
    .filter(({ station = "" }) => isSelected(study.settings, station))
    .flatMap((file) =>
      Array.from({ length: file.toMjd - file.fromMjd + 1 }, (_, day) => ({ mjd: file.fromMjd + day, file })),
    );
  return [...group(dated, ({ mjd }) => mjd)]
    .filter(([mjd]) => isWithinDates(study.settings, mjd))
    .sort(([a], [b]) => a - b)
    .map(([mjd, ofDay]) =>
      planDay(
        study,
        mjd,
        ofDay.map(({ file }) => file),
        files,
      ),
    );
}

const currentPlan = oncePerInventory((inputs: StudyInputs) => {
  const days = planDays(inputs);
  const all = days.flatMap((day) => day.stations.map((planned): PlannedStationDay => ({ day, planned })));
  const groups = [...group(all, ({ planned }) => planned.station)];
  const byStation = new Map(
    groups.map(([station, own]) => [station, new Map(own.map((entry) => [entry.day.mjd, entry]))]),
  );
  return { days, byStation };
});

/** Ascending in time; a day's stations are sorted by name. */
export function planOf(inputs: StudyInputs): PlannedDay[] {
  return currentPlan(inputs).days;
}

/** By date, ascending. */
export function plannedDaysOf(inputs: StudyInputs, station: string): Map<number, PlannedStationDay> {
  return currentPlan(inputs).byStation.get(station) ?? new Map();
}
