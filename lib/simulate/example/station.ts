import { geodeticFromCartesian, type Geodetic } from "../../geodesy/ellipsoid.js";
import { PUBLISHED_STATIONS, type PublishedStation } from "../../thesis/stations.js";
import { seededRandom, type Random } from "../random.js";
import { hoursOf, RINEX_DAYS, STATION_PLANS, type StationPlan } from "./plan.js";
import { HOURS, simulateWeather, type TrueWeather } from "./weather.js";

export interface ExampleStation extends PublishedStation, StationPlan {
  site: Geodetic;
  truth: TrueWeather;
  /** The hours in which the station recorded, ascending. */
  hours: number[];
  /** Each kind of file draws its errors from a seed of its own, a little above this one. */
  seed: number;
}

const SEEDS_PER_STATION = 10;
const SHORT_OUTAGES = 12;
const LONGEST_SHORT_OUTAGE_HOURS = 60;

function recordedHours({ outages }: StationPlan, random: Random): number[] {
  const isUp = new Array<boolean>(HOURS - 1).fill(true);
  for (let outage = 0; outage < SHORT_OUTAGES; outage++) {
    const first = Math.floor(HOURS * random.uniform());
    isUp.fill(false, first, first + Math.ceil(LONGEST_SHORT_OUTAGE_HOURS * random.uniform()));
  }
  isUp.fill(true, ...hoursOf(RINEX_DAYS));
  for (const dates of outages) isUp.fill(false, ...hoursOf(dates));
  return [...isUp.keys()].filter((hour) => isUp[hour]);
}

/** The example's stations with their true weather. The same at every call. */
export function exampleStations(): ExampleStation[] {
  return PUBLISHED_STATIONS.map((published, index) => {
    const [plan, seed] = [STATION_PLANS[published.station], SEEDS_PER_STATION * index];
    const site = geodeticFromCartesian(published.positionM);
    const random = seededRandom(seed);
    return {
      ...published,
      ...plan,
      site,
      seed,
      truth: simulateWeather(site, plan.climate, random),
      hours: recordedHours(plan, random),
    };
  });
}
