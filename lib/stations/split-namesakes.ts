// One name, several places: codes repeat across continents, and receivers keep their factory's marker.
import { plainName } from "../formats/stations/names.js";
import { MS_PER_MINUTE } from "../time/calendar.js";
import { areFarApart, areWithinScatter, betterPlace, nearestFirst, type Place } from "./place.js";
import { areConcurrent, byContent, firstSighting, type Sighting, type Site } from "./station.js";

const SAME_START_MS = 10 * MS_PER_MINUTE;

/** With what keeps the search short in a station of thousands of files. */
interface GrowingSite extends Site {
  fullName?: string;
  /** The members that had not ended when the latest began. */
  running: Sighting[];
  byStart: Map<number, Sighting[]>;
}

const differ = (a?: string, b?: string): boolean => Boolean(a && b && a !== b && plainName(a) !== plainName(b));
const startOf = ({ startMs = NaN }: Sighting): number => Math.round(startMs / SAME_START_MS);

/** For files that start together. Until both are solved one sign is enough, since a wrong merge would hide itself. */
function areTwoReceivers(a: Sighting, b: Sighting): boolean {
  const signs = [differ(a.receiverSerial, b.receiverSerial), differ(a.fileCode, b.fileCode)];
  return [a, b].every(({ place }) => place?.origin === "solution") ? signs.every(Boolean) : signs.some(Boolean);
}

function admits(site: GrowingSite, sighting: Sighting): boolean {
  const { place, fullName, startMs } = sighting;
  if (differ(site.fullName, fullName)) return false;
  if (startMs !== undefined && site.byStart.get(startOf(sighting))?.some((other) => areTwoReceivers(other, sighting)))
    return false;
  if (!place || !site.place) return true;
  const isElsewhere = (other: Sighting): boolean =>
    other.place !== undefined && areConcurrent(other, sighting) && !areWithinScatter(other.place, place);
  return !areFarApart(site.place, place) && !site.running.some(isElsewhere);
}

/** Among several namesakes, a sighting without coordinates needs some other sign, or it stays alone. */
function choose(sites: GrowingSite[], sighting: Sighting, givenPlace?: Place): GrowingSite | undefined {
  if (sites.length < 2) return sites[0];
  if (sighting.place) return nearestFirst(sites, sighting.place)[0];
  for (const key of ["fullName", "receiverSerial", "fileCode"] as const) {
    const alike = sites.filter(
      ({ members }) => sighting[key] && [...members.keys()].some((m) => m[key] === sighting[key]),
    );
    if (alike.length === 1) return alike[0];
  }
  return (givenPlace && nearestFirst(sites, givenPlace)[0]) ?? sites.find(({ place }) => !place);
}

function add(site: GrowingSite, sighting: Sighting): void {
  site.members.set(sighting, "name");
  site.place = betterPlace(site.place, sighting.place);
  site.fullName ??= sighting.fullName;
  site.running = [...site.running.filter(({ toMs }) => toMs > sighting.fromMs), sighting];
  site.byStart.set(startOf(sighting), [...(site.byStart.get(startOf(sighting)) ?? []), sighting]);
}

/** The places among the sightings of one name. `givenPlace` is where the settings put that name. */
export function splitNamesakes(sightings: Sighting[], givenPlace?: Place): Site[] {
  const vagueness = ({ place, fullName }: Sighting): number => (place ? 0 : fullName ? 1 : 2);
  const sites: GrowingSite[] = [];
  for (const sighting of sightings.toSorted((a, b) => vagueness(a) - vagueness(b) || byContent(a, b))) {
    const admitting = sites.filter((site) => admits(site, sighting));
    let site = choose(admitting, sighting, givenPlace);
    if (!site) sites.push((site = { members: new Map(), running: [], byStart: new Map() }));
    add(site, sighting);
  }
  return sites.map(({ place, members }) => ({ name: firstSighting({ members }).name, place, members }));
}
