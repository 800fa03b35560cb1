import type { AntennaCalibration } from "../../formats/products/products.js";
import { SPEED_OF_LIGHT_M_PER_S } from "../../geodesy/constants.js";
import type { OrbitInterpolator } from "../../geodesy/orbit-interpolation.js";
import { cross, unit, type Vector3 } from "../../geodesy/vector.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import type { DropReason } from "../drop-reasons.js";
import type { YawLaw } from "./attitude.js";
import { type GivenAttitude, givenBodyX, modelledBodyX } from "./body-axes.js";
import { type SkyNode, sunDirection } from "./sky.js";

export interface Satellite {
  name: string;
  isExcluded: boolean;
  positionM: Float64Array;
  /** The epochs that have a clock value, in seconds of the day, and those values. */
  clockTimeS: Float64Array;
  clockS: Float64Array;
  antenna?: AntennaCalibration;
  yawLaw: YawLaw;
  attitude?: GivenAttitude;
}

/**
 * Offsets into a satellite's state. Vectors are in the non-rotating frame that matches the Earth's at the epoch. The
 * position is the centre of mass's; the clock includes the relativistic term.
 */
export const STATE = {
  position: 0,
  velocity: 3,
  bodyX: 6,
  bodyY: 9,
  clockM: 12,
  clockRateMPerS: 13,
  clockAgeS: 14,
  size: 15,
} as const;

interface EpochStates {
  values: Float64Array;
  /** By satellite: why it cannot be used, "ready" when it can, or undefined until it is asked for. */
  status: (DropReason | "ready" | undefined)[];
  secondOfDay: number;
  sun: Vector3;
}

/** Satellite states at whole seconds of one day. Each is computed once, and serves every station. */
export class SatelliteStates {
  readonly satellites: Satellite[];
  private readonly orbit: OrbitInterpolator;
  private readonly sky: SkyNode[];
  private readonly epochs = new Map<number, EpochStates>();

  constructor(satellites: Satellite[], orbit: OrbitInterpolator, sky: SkyNode[]) {
    this.satellites = satellites;
    this.orbit = orbit;
    this.sky = sky;
  }

  at(secondOfDay: number): EpochStates {
    let epoch = this.epochs.get(secondOfDay);
    if (!epoch) {
      const values = new Float64Array(this.satellites.length * STATE.size);
      epoch = {
        values,
        status: new Array(this.satellites.length).fill(undefined),
        secondOfDay,
        sun: sunDirection(this.sky, secondOfDay),
      };
      this.epochs.set(secondOfDay, epoch);
    }
    return epoch;
  }

  /** Fills in the satellite's part of the epoch's values, where it can. */
  statusIn(epoch: EpochStates, satelliteIndex: number): DropReason | "ready" {
    return (epoch.status[satelliteIndex] ??= this.compute(epoch, satelliteIndex));
  }

  status(secondOfDay: number, satelliteIndex: number): DropReason | "ready" {
    return this.statusIn(this.at(secondOfDay), satelliteIndex);
  }

  private compute({ values, secondOfDay, sun }: EpochStates, satelliteIndex: number): DropReason | "ready" {
    const satellite = this.satellites[satelliteIndex];
    const at = satelliteIndex * STATE.size;
    if (satellite.isExcluded) return "excluded";
    if (!satellite.antenna) return "noAntenna";
    if (!this.orbit.interpolate(satellite.positionM, secondOfDay, values, at)) return "noOrbit";
    if (satellite.clockS.length < 2) return "noClock";
    writeClock(satellite, secondOfDay, values, at);
    return writeBodyAxes(satellite, secondOfDay, sun, values, at) ? "ready" : "attitude";
  }
}

function writeClock({ clockTimeS, clockS }: Satellite, secondOfDay: number, state: Float64Array, at: number): void {
  const low = Math.max(0, Math.min(lastIndexAtOrBefore(clockTimeS, secondOfDay), clockTimeS.length - 2));
  const rate = (clockS[low + 1] - clockS[low]) / (clockTimeS[low + 1] - clockTimeS[low]);
  const radialMotion = state[at] * state[at + 3] + state[at + 1] * state[at + 4] + state[at + 2] * state[at + 5];
  const relativityM = (-2 * radialMotion) / SPEED_OF_LIGHT_M_PER_S;
  state[at + STATE.clockM] =
    SPEED_OF_LIGHT_M_PER_S * (clockS[low] + rate * (secondOfDay - clockTimeS[low])) + relativityM;
  state[at + STATE.clockRateMPerS] = SPEED_OF_LIGHT_M_PER_S * rate;
  state[at + STATE.clockAgeS] = Math.min(
    Math.abs(secondOfDay - clockTimeS[low]),
    Math.abs(secondOfDay - clockTimeS[low + 1]),
  );
}

/** False where the attitude is not known. */
function writeBodyAxes(
  { attitude, yawLaw }: Satellite,
  secondOfDay: number,
  sun: Vector3,
  state: Float64Array,
  at: number,
): boolean {
  const up = unit([state[at], state[at + 1], state[at + 2]]);
  const towardX =
    (attitude && givenBodyX(attitude, secondOfDay)) ??
    modelledBodyX(yawLaw, up, [state[at + 3], state[at + 4], state[at + 5]], sun);
  if (!towardX) return false;
  const bodyY = unit(cross(towardX, up));
  const bodyX = cross(up, bodyY);
  for (let axis = 0; axis < 3; axis++) {
    state[at + STATE.bodyX + axis] = bodyX[axis];
    state[at + STATE.bodyY + axis] = bodyY[axis];
  }
  return true;
}
