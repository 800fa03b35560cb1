// Which stations are solved together, and along which baselines their ambiguities are fixed.
import { norm, subtract, type Vector3 } from "../../geodesy/vector.js";
import { DisjointSets } from "../ambiguities/disjoint-sets.js";

/** The cost of one adjustment grows with the cube of its stations; past this many, the network is split. */
const MAX_WHOLE_NETWORK = 20;
const MAX_CORE = 12;
const FAR_TIES = 3;
/** Stations farther apart than this share few satellites. */
const MAX_TIE_DISTANCE_M = 4_000_000;

interface Placed {
  aprioriPositionM: Vector3;
}

export interface Subnetwork<Station> {
  /** The stations whose results come from this subnetwork. */
  core: Station[];
  /** Borrowed from the others, for overlap and for width. */
  ties: Station[];
}

function distanceM(a: Placed, b: Placed): number {
  return norm(subtract(a.aprioriPositionM, b.aprioriPositionM));
}

function gapM(station: Placed, group: Placed[]): number {
  return Math.min(...group.map((member) => distanceM(station, member)));
}

export function widthM(stations: Placed[]): number {
  return Math.max(0, ...stations.flatMap((a) => stations.map((b) => distanceM(a, b))));
}

/** The minimum spanning tree, as pairs of indexes. */
export function shortestBaselines(stations: Placed[]): [number, number][] {
  const joined = new DisjointSets();
  return stations
    .flatMap((_, b) => stations.slice(0, b).map((__, a): [number, number] => [a, b]))
    .sort(([a, b], [c, d]) => distanceM(stations[a], stations[b]) - distanceM(stations[c], stations[d]))
    .filter(([a, b]) => joined.join(a, b));
}

/** Halves the group across its longest extent, until the parts are small. */
function compactGroups<Station extends Placed>(stations: Station[]): Station[][] {
  if (stations.length <= MAX_CORE) return [stations];
  const extentsM = [0, 1, 2].map((axis) => {
    const valuesM = stations.map(({ aprioriPositionM }) => aprioriPositionM[axis]);
    return Math.max(...valuesM) - Math.min(...valuesM);
  });
  const axis = extentsM.indexOf(Math.max(...extentsM));
  const sorted = stations.toSorted((a, b) => a.aprioriPositionM[axis] - b.aprioriPositionM[axis]);
  return [...compactGroups(sorted.slice(0, sorted.length >> 1)), ...compactGroups(sorted.slice(sorted.length >> 1))];
}

/** The nearest other station, and a few far ones so that the subnetwork sees the absolute delay as the whole would. */
function tiesFor<Station extends Placed>(core: Station[], stations: Station[]): Station[] {
  const [nearest, ...others] = stations
    .filter((station) => !core.includes(station))
    .sort((a, b) => gapM(a, core) - gapM(b, core));
  const inReach = others.filter((station) => gapM(station, core) <= MAX_TIE_DISTANCE_M);
  const ties = [nearest];
  while (ties.length <= FAR_TIES && inReach.length > 0) {
    const gapsM = inReach.map((station) => gapM(station, [...core, ...ties]));
    ties.push(...inReach.splice(gapsM.indexOf(Math.max(...gapsM)), 1));
  }
  return ties;
}

export function splitNetwork<Station extends Placed>(stations: Station[]): Subnetwork<Station>[] {
  if (stations.length <= MAX_WHOLE_NETWORK) return [{ core: stations, ties: [] }];
  return compactGroups(stations).map((core) => ({ core, ties: tiesFor(core, stations) }));
}
