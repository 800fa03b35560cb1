// The products that a day of observations still lacks, and where the archives keep them.
import { group } from "d3-array";
import { antennaModelOf } from "../download/antenna-model.js";
import { type Template, TEMPLATES } from "../download/catalogue.js";
import { type ProductKind, type ProductSeries, productSeries } from "../download/product-series.js";
import { bareName, candidatesFor, fileNameOf, type WantedFile } from "../download/template.js";
import type { InputFile } from "../study/inventory/inventory.js";
import type { PlannedDay } from "../study/solve/plan.js";

export interface MissingFile {
  kind: ProductKind | "antennas";
  /** Without it the day cannot be solved. The others make the solution better. */
  isNeeded: boolean;
  name: string;
  /** One for each archive, those with no login first. */
  urls: string[];
}

/** Final products take up to this long to appear. */
const FINAL_AFTER_DAYS = 21;

const urlsOf = (wanted: WantedFile, templates: Template[]): string[] =>
  candidatesFor(wanted, templates, {}).map(({ url }) => url);

/** That of the orbits or clocks at hand, since a day takes all its products from one; else the first that `fetch` tries. */
function seriesFor(mjd: number, held: InputFile[], todayMjd: number): ProductSeries | undefined {
  const urlsIn = (series: ProductSeries): string[] =>
    (["orbits", "clocks"] as const).flatMap((kind) => urlsOf({ kind, mjd }, series[kind]));
  const all = productSeries({}).filter((series) => urlsIn(series).length > 0);
  const names = held.map(({ name }) => bareName(name));
  if (names.length > 0) return all.find((series) => urlsIn(series).some((url) => names.includes(bareName(url))));
  const isRecent = todayMjd - mjd < FINAL_AFTER_DAYS;
  return all.find(({ name, antex }) => !antex && name.endsWith("-rapid") === isRecent);
}

function missingOfDay({ mjd, products }: PlannedDay, todayMjd: number): MissingFile[] {
  const heldOn = (kind: MissingFile["kind"], day = mjd): InputFile[] =>
    products.filter((file) => file.kind === kind && file.fromMjd <= day && day <= file.toMjd);
  const series = seriesFor(mjd, [...heldOn("orbits"), ...heldOn("clocks")], todayMjd);
  const lacking = (kind: MissingFile["kind"], isNeeded: boolean, day = mjd): MissingFile[] => {
    if (heldOn(kind, day).length > 0) return [];
    const urls =
      kind === "antennas"
        ? urlsOf({ kind, mjd, name: antennaModelOf(mjd, heldOn).replace(/_.*/, "") }, TEMPLATES.antennas)
        : urlsOf({ kind, mjd: day }, series?.[kind] ?? []);
    const atEach = Array.from(group(urls, (url) => new URL(url).host).values(), ([url]) => url);
    return urls.length > 0 ? [{ kind, isNeeded, name: fileNameOf(urls[0]), urls: atEach }] : [];
  };
  return [
    ...lacking("orbits", true),
    ...lacking("antennas", true),
    ...lacking("clocks", false),
    ...lacking("biases", false),
    ...lacking("poles", false),
    // These carry the orbits' interpolation over midnight.
    ...lacking("orbits", false, mjd - 1),
    ...lacking("orbits", false, mjd + 1),
  ];
}

/** Each file once, those that are needed first. */
export function missingFiles(days: PlannedDay[], todayMjd: number): MissingFile[] {
  const all = days.flatMap((day) => missingOfDay(day, todayMjd));
  return all
    .sort((a, b) => Number(b.isNeeded) - Number(a.isNeeded))
    .filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}
