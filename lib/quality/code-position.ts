import { SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";
import { geodeticFromCartesian, localAxes, toLocal } from "../geodesy/ellipsoid.js";
import { norm, subtract, type Vector3 } from "../geodesy/vector.js";
import type { ObservationHeader } from "../formats/rinex/observations.js";
import { lastIndexAtOrBefore } from "../time/search.js";
import { fitPositionM, type Range } from "./fit-ranges.js";
import type { SatelliteOrbits } from "./orbits.js";
import type { CodePosition } from "./report.js";
import type { SatelliteSignals } from "./satellite-signals.js";

const EPOCHS_USED = 24;
const MIN_SATELLITES = 5;

function rangeAt(
  { track, bands: { first, second } }: SatelliteSignals,
  epoch: number,
  timeS: number,
  orbits: SatelliteOrbits,
): Range[] {
  const row = lastIndexAtOrBefore(track.epochIndex, epoch);
  const firstM = first?.code?.values[row];
  if (!first || !firstM || track.epochIndex[row] !== epoch) return [];
  const ionosphereM = second?.code
    ? (second.code.values[row] - firstM) / ((first.band.frequencyHz / second.band.frequencyHz) ** 2 - 1)
    : 0;
  const state = orbits.rangingState(track.satellite, timeS - firstM / SPEED_OF_LIGHT_M_PER_S);
  if (!state || Number.isNaN(ionosphereM)) return [];
  return [{ satelliteM: state.positionM, codeM: firstM - ionosphereM + state.clockS * SPEED_OF_LIGHT_M_PER_S }];
}

/** The header's position is the marker's, so the antenna's eccentricity is added to it. */
function offsetEnuM(positionM: Vector3, { approximatePositionM, eccentricityEnuM }: ObservationHeader): Vector3 | null {
  if (!approximatePositionM) return null;
  const axes = localAxes(geodeticFromCartesian(positionM));
  return subtract(toLocal(axes, subtract(positionM, approximatePositionM)), eccentricityEnuM);
}

/** From the first system that has enough satellites with orbits and clocks; null when none has. */
export function findCodePosition(
  satellites: SatelliteSignals[],
  epochS: Float64Array,
  header: ObservationHeader,
  orbits: SatelliteOrbits,
): CodePosition | null {
  const count = Math.min(EPOCHS_USED, epochS.length);
  const spread = Array.from({ length: count }, (_, index) => Math.floor(((index + 0.5) * epochS.length) / count));
  for (const system of "GECR") {
    const ofSystem = satellites.filter(({ track }) => track.satellite[0] === system);
    const epochs = spread
      .map((epoch) => ofSystem.flatMap((satellite) => rangeAt(satellite, epoch, epochS[epoch], orbits)))
      .filter((ranges) => ranges.length >= MIN_SATELLITES);
    const positionM = epochs.length > 0 && fitPositionM(epochs);
    if (!positionM) continue;
    const offset = offsetEnuM(positionM, header);
    const toCm = (lengthM: number): number => Math.round(lengthM * 100) / 100;
    const inCm = ([x, y, z]: Vector3): Vector3 => [toCm(x), toCm(y), toCm(z)];
    return {
      positionM: inCm(positionM),
      epochs: epochs.length,
      offsetEnuM: offset && inCm(offset),
      offsetM: offset && toCm(norm(offset)),
    };
  }
  return null;
}
