import { dot, norm, subtract, type Vector3 } from "./vector.js";

// GRS80 (Moritz 1980), the ellipsoid of the ITRF.
export const SEMI_MAJOR_AXIS_M = 6_378_137;
const FLATTENING = 1 / 298.257222101;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export interface Geodetic {
  latRad: number;
  lonRad: number;
  /** Above the ellipsoid, not above sea level. */
  heightM: number;
}

/** Unit vectors in the Earth-fixed frame. */
export interface LocalAxes {
  east: Vector3;
  north: Vector3;
  up: Vector3;
}

function primeVerticalRadiusM(latRad: number): number {
  return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latRad) ** 2);
}

export function cartesianFromGeodetic({ latRad, lonRad, heightM }: Geodetic): Vector3 {
  const radiusM = primeVerticalRadiusM(latRad);
  const axisDistanceM = (radiusM + heightM) * Math.cos(latRad);
  const zM = (radiusM * (1 - ECCENTRICITY_SQUARED) + heightM) * Math.sin(latRad);
  return [axisDistanceM * Math.cos(lonRad), axisDistanceM * Math.sin(lonRad), zM];
}

export function geodeticFromCartesian([xM, yM, zM]: Vector3): Geodetic {
  const axisDistanceM = Math.hypot(xM, yM);
  let latRad = Math.atan2(zM, axisDistanceM * (1 - ECCENTRICITY_SQUARED));
  for (let pass = 0; pass < 5; pass++) {
    latRad = Math.atan2(zM + ECCENTRICITY_SQUARED * primeVerticalRadiusM(latRad) * Math.sin(latRad), axisDistanceM);
  }
  // This form of the height holds at the poles too.
  const heightM =
    axisDistanceM * Math.cos(latRad) + zM * Math.sin(latRad) - SEMI_MAJOR_AXIS_M ** 2 / primeVerticalRadiusM(latRad);
  return { latRad, lonRad: Math.atan2(yM, xM), heightM };
}

export function localAxes({ latRad, lonRad }: Geodetic): LocalAxes {
  const [sinLat, cosLat, sinLon, cosLon] = [Math.sin(latRad), Math.cos(latRad), Math.sin(lonRad), Math.cos(lonRad)];
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/** An Earth-fixed vector as east, north, up. */
export function toLocal(axes: LocalAxes, vector: Vector3): Vector3 {
  return [dot(axes.east, vector), dot(axes.north, vector), dot(axes.up, vector)];
}

export function fromLocal(axes: LocalAxes, [east, north, up]: Vector3): Vector3 {
  const component = (axis: number): number => axes.east[axis] * east + axes.north[axis] * north + axes.up[axis] * up;
  return [component(0), component(1), component(2)];
}

/** The chord between two places on the ellipsoid, whatever their heights. */
export function distanceKm(a: Omit<Geodetic, "heightM">, b: Omit<Geodetic, "heightM">): number {
  const [aM, bM] = [a, b].map((place) => cartesianFromGeodetic({ ...place, heightM: 0 }));
  return norm(subtract(aM, bM)) / 1000;
}
