// A day's orbits, clocks, poles, biases and attitudes, all of one series.
import { latency } from "../estimate/products/choose-products.js";
import { obtainAntex } from "./fetch-antennas.js";
import type { FetchRun } from "./fetch-run.js";
import type { ProductKind, ProductSeries } from "./product-series.js";
import type { Refusal } from "./refusal.js";
import { bareName, candidatesFor, fileNameOf } from "./template.js";

/** Told by the files' names, wherever they came from. */
function holds({ local, settings }: FetchRun, series: ProductSeries, kind: ProductKind, mjd: number): boolean {
  const candidates = candidatesFor({ kind, mjd }, series[kind], { ...settings, archives: {} });
  const names = candidates.map(({ url }) => bareName(fileNameOf(url)));
  const hasWildcard = candidates.some(({ listingUrl }) => listingUrl);
  return local.filesFor({ kind, mjd }).some(({ name }) => hasWildcard || names.includes(bareName(name)));
}

async function obtainFrom(
  run: FetchRun,
  series: ProductSeries,
  kind: ProductKind,
  mjd: number,
  refusals: Refusal[],
): Promise<boolean> {
  const isHeld = (): boolean => holds(run, series, kind, mjd);
  return isHeld() || run.tryFor({ kind, mjd }, series[kind], refusals, isHeld);
}

async function isUsable(run: FetchRun, { name, antex, orbits }: ProductSeries, mjd: number): Promise<boolean> {
  if (candidatesFor({ kind: "orbits", mjd }, orbits, run.settings).length === 0) return false;
  if (antex === undefined || (await obtainAntex(run, antex, mjd, [])) || run.isDry) return true;
  run.notes.add(
    `The series ${name} is passed over, since no archive gave its ANTEX file. To use it, put igsR3_2135.atx in the study; it is at ftp://igs-rf.ign.fr/pub/IGSR3/.`,
  );
  return false;
}

/** The first series that has both clocks and orbits; failing that, the first with orbits, whose own clocks then serve. */
async function chooseSeries(
  run: FetchRun,
  all: ProductSeries[],
  mjd: number,
  refusals: Refusal[],
): Promise<ProductSeries | undefined> {
  for (const needsClocks of [true, false]) {
    for (const series of all) {
      if (!(await isUsable(run, series, mjd))) continue;
      if (needsClocks && !(await obtainFrom(run, series, "clocks", mjd, [])) && !run.isDry) continue;
      if (await obtainFrom(run, series, "orbits", mjd, refusals)) return series;
    }
  }
  return undefined;
}

/**
 * A day that has final orbits keeps them, and is only completed from their series. One that has only rapid ones
 * takes final ones when they appear. Returns the day's series, where it is a known one.
 */
export async function fetchProducts(
  run: FetchRun,
  all: ProductSeries[],
  mjd: number,
): Promise<ProductSeries | undefined> {
  const orbits = run.local.filesFor({ kind: "orbits", mjd });
  const refusals: Refusal[] = [];
  const series = orbits.some(({ name }) => latency({ file: name }) === 0)
    ? all.find((one) => holds(run, one, "orbits", mjd))
    : await chooseSeries(run, all, mjd, refusals);
  if (!series && orbits.length === 0) run.miss({ kind: "orbits", mjd }, refusals);
  for (const one of series ? [series] : run.isDry && orbits.length === 0 ? all : []) {
    const clockRefusals: Refusal[] = [];
    if (!(await obtainFrom(run, one, "clocks", mjd, clockRefusals))) run.miss({ kind: "clocks", mjd }, clockRefusals);
    for (const kind of ["poles", "biases", "attitudes"] as const) await run.obtain({ kind, mjd }, one[kind]);
  }
  return series;
}

/** The orbits of the days before and after carry the interpolation over midnight. A day can do without them. */
export async function fetchNeighbours(run: FetchRun, series: ProductSeries, mjd: number): Promise<void> {
  for (const day of [mjd - 1, mjd + 1]) {
    if (!run.local.has({ kind: "orbits", mjd: day })) await obtainFrom(run, series, "orbits", day, []);
  }
}
