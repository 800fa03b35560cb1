import { RAD_PER_DEG } from "../../../lib/geodesy/constants.js";
import { cartesianFromGeodetic } from "../../../lib/geodesy/ellipsoid.js";
import { seededRandom } from "../../../lib/simulate/random.js";

/** Scattered across South America. */
export function simulatedStations(count: number) {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, index) => ({
    station: `S${100 + index}`,
    positionM: cartesianFromGeodetic({
      latRad: (-40 + 40 * random.uniform()) * RAD_PER_DEG,
      lonRad: (-75 + 35 * random.uniform()) * RAD_PER_DEG,
      heightM: 100,
    }),
    ztdMm: (secondOfDay: number) => 2450 + 20 * Math.sin(secondOfDay / 15_000 + index),
  }));
}
