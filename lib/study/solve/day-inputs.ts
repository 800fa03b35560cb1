// Which files a day depends on. No more than it can use, since each of them is part of its cache key.
import { range, rollup } from "d3-array";
import { MAX_POLE_AGE_DAYS } from "../../estimate/inputs.js";
import type { EstimatorSettings } from "../../estimate/settings.js";
import type { InputKind } from "../inventory/kinds.js";
import type { Days, InputFile } from "../inventory/inventory.js";

/** The merged broadcast files of the IGS and of SOPAC. */
const MERGED_NAVIGATION = /(^|\/)(brd[cm4]|auto)[^/]*$/i;

/** A file that covers more days than this, or all time, is looked at for every day. */
const LONGEST_INDEXED_DAYS = 40;

/** A kind's files, and their places in that list by day, so that a day of many years need not search them all. */
interface IndexedFiles {
  all: InputFile[];
  byDay: Map<number, number[]>;
  lasting: number[];
}

export type FilesByKind = Map<InputKind, IndexedFiles>;

function indexed(all: InputFile[]): IndexedFiles {
  const files: IndexedFiles = { all, byDay: new Map(), lasting: [] };
  all.forEach(({ fromMjd, toMjd }, place) => {
    if (!(toMjd >= fromMjd && toMjd - fromMjd <= LONGEST_INDEXED_DAYS)) return void files.lasting.push(place);
    for (const mjd of range(Math.floor(fromMjd), Math.ceil(toMjd) + 1)) {
      if (!files.byDay.has(mjd)) files.byDay.set(mjd, []);
      files.byDay.get(mjd)?.push(place);
    }
  });
  return files;
}

export function filesByKind(files: InputFile[]): FilesByKind {
  return rollup(files, indexed, ({ kind }) => kind);
}

function distanceDays({ fromMjd, toMjd }: Days, mjd: number): number {
  return Math.max(0, fromMjd - mjd, mjd - toMjd);
}

function near(files: FilesByKind, kind: InputKind, mjd: number, days = 0): InputFile[] {
  const { all, byDay, lasting } = files.get(kind) ?? indexed([]);
  const places = new Set([...lasting, ...range(mjd - days, mjd + days + 1).flatMap((day) => byDay.get(day) ?? [])]);
  return [...places]
    .sort((a, b) => a - b)
    .map((place) => all[place])
    .filter((file) => distanceDays(file, mjd) <= days);
}

function nearestPoles(files: FilesByKind, mjd: number): InputFile[] {
  const candidates = near(files, "poles", mjd, MAX_POLE_AGE_DAYS);
  const leastDays = Math.min(...candidates.map((file) => distanceDays(file, mjd)));
  return candidates.filter((file) => distanceDays(file, mjd) === leastDays);
}

export function productsFor(mjd: number, files: FilesByKind, settings: EstimatorSettings): InputFile[] {
  const usesGrids = settings.mapping.startsWith("vmf");
  return [
    ...near(files, "orbits", mjd, 1).sort((a, b) => a.fromMjd - b.fromMjd),
    ...near(files, "clocks", mjd),
    ...near(files, "antennas", mjd),
    ...near(files, "attitudes", mjd),
    ...nearestPoles(files, mjd),
    ...near(files, "biases", mjd),
    ...(settings.secondOrderIonosphere ? near(files, "ionosphere", mjd) : []),
    ...(usesGrids ? near(files, "grid", mjd).filter(({ model = settings.mapping }) => model === settings.mapping) : []),
  ];
}

/** For the quality check: the merged broadcast file, else the station's own, and one precise orbit for what they lack. */
export function qualityOrbitsFor(mjd: number, files: FilesByKind): (station: string) => InputFile[] {
  const navigation = near(files, "navigation", mjd);
  const merged = navigation.filter(({ name }) => MERGED_NAVIGATION.test(name));
  const precise = near(files, "orbits", mjd).slice(0, 1);
  return (station) => {
    const own = navigation.filter(({ name }) => name.toUpperCase().startsWith(station));
    const choices = [merged, own, precise.length === 0 ? navigation : []];
    return [...(choices.find((choice) => choice.length > 0) ?? []), ...precise];
  };
}
