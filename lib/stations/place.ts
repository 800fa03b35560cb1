// How far apart two statements of a position are, and how far apart they may be and still be of one place.
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { distanceKm, type Geodetic } from "../geodesy/ellipsoid.js";

export type Location = Pick<Geodetic, "latRad" | "lonRad">;

/** From best to worst: estimated by a GNSS processing, a RINEX header's, or typed into a table or the settings. */
const PLACE_ORIGINS = ["solution", "header", "typed"] as const;

export interface Place extends Geodetic {
  origin: (typeof PLACE_ORIGINS)[number];
}

/**
 * How wrong a position of each origin may be. A header's is often one autonomous fix, or years old. A typed one may be
 * read off a map, with a height above the sea. Files of one time and source agree better: `scatterM`.
 */
const ERRORS = {
  solution: { horizontalM: 0, verticalM: 0, scatterM: 5 },
  header: { horizontalM: 500, verticalM: 150, scatterM: 45 },
  typed: { horizontalM: 1000, verticalM: 110, scatterM: 5 },
};
/** An antenna that moves less than this is still its station's. Twenty metres of height are 0.8 mm of modelled PW. */
const MOVE = { horizontalM: 100, verticalM: 20 };
/** Two names are of one monument only this close: observatories have antennas two metres apart. */
const MONUMENT = { horizontalM: 1, verticalM: 3 };
const METRES_PER_DEG = 111_000;
/** Four decimals of a degree. A coarser position cannot tell neighbours apart. */
const FINE_ROUNDING_M = 8;

const distanceM = (a: Location, b: Location): number => 1000 * distanceKm(a, b);

/** The most that rounding can have moved a typed position, by its count of decimals. */
function roundingM({ latRad, lonRad, origin }: Place): number {
  if (origin !== "typed") return 0;
  const isRound = (scale: number): boolean =>
    [latRad, lonRad].map((rad) => (rad / RAD_PER_DEG) * scale).every((n) => Math.abs(n - Math.round(n)) < 1e-6);
  const scale = [10, 100, 1e3, 1e4, 1e5].find(isRound);
  return scale ? (Math.SQRT1_2 * METRES_PER_DEG) / scale : 0;
}

/** An unknown height differs from none. */
const riseM = (a: Place, b: Place): number => Math.abs(a.heightM - b.heightM) || 0;

/** Whether one station, its antenna moved a little or its position badly stated, cannot have been at both. */
export function areFarApart(a: Place, b: Place): boolean {
  const [ofA, ofB] = [ERRORS[a.origin], ERRORS[b.origin]];
  const horizontalM = MOVE.horizontalM + Math.max(ofA.horizontalM, ofB.horizontalM) + roundingM(a) + roundingM(b);
  return distanceM(a, b) > horizontalM || riseM(a, b) > MOVE.verticalM + Math.max(ofA.verticalM, ofB.verticalM);
}

/** Whether the two differ by no more than one antenna's files do. */
export function areWithinScatter(a: Place, b: Place): boolean {
  const roundedM = Math.abs(roundingM(a) - roundingM(b));
  return !areFarApart(a, b) && distanceM(a, b) <= ERRORS[a.origin].scatterM + ERRORS[b.origin].scatterM + roundedM;
}

/** Whether the two are so close that they are one place, whatever they are called. */
export function areOneMonument(a: Place, b: Place): boolean {
  const roundedM = Math.min(FINE_ROUNDING_M, Math.max(roundingM(a), roundingM(b)));
  // A typed height may be above the sea, and so says little beside one of another origin.
  const verticalM = (a.origin === "typed") === (b.origin === "typed") ? MONUMENT.verticalM : ERRORS.typed.verticalM;
  return distanceM(a, b) <= MONUMENT.horizontalM + roundedM && riseM(a, b) <= verticalM;
}

export function describeDistance(a: Location, b: Location): string {
  const metres = distanceM(a, b);
  return metres < 1000
    ? `${metres.toFixed(metres < 10 ? 1 : 0)} m`
    : `${(metres / 1000).toFixed(metres < 1e4 ? 1 : 0)} km`;
}

/** Of equals, the first. */
export function betterPlace(first?: Place, second?: Place): Place | undefined {
  if (!first || !second) return first ?? second;
  return PLACE_ORIGINS.indexOf(second.origin) < PLACE_ORIGINS.indexOf(first.origin) ? second : first;
}

/** Those that have a place, the nearest first. */
export function nearestFirst<Item extends { place?: Location }>(items: Item[], to: Location): Item[] {
  return items
    .flatMap((item) => (item.place ? [{ item, km: distanceKm(item.place, to) }] : []))
    .sort((a, b) => a.km - b.km)
    .map(({ item }) => item);
}
