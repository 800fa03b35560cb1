// The IGS body frame: z to the Earth, y along the solar panels, x to the sunlit side.
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cross, dot, scale, subtract, unit, type Vector3 } from "../../geodesy/vector.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import { MAX_MANOEUVRE_BETA_DEG, type YawLaw } from "./attitude.js";

/** A satellite's rows of an attitude file, with their times in seconds of the day. */
export interface GivenAttitude {
  timeS: Float64Array;
  bodyX: Float32Array;
}

const MAX_GIVEN_STEP_S = 900;
/** An axis that turns more than 20° between two rows is in a manoeuvre that they do not resolve. */
const MIN_COS_TURN = Math.cos(20 * RAD_PER_DEG);
const MAX_MANOEUVRE_SIN_BETA = Math.sin(MAX_MANOEUVRE_BETA_DEG * RAD_PER_DEG);

/** Roughly the x axis, from a file. Undefined where the file does not tell. */
export function givenBodyX({ timeS, bodyX }: GivenAttitude, secondOfDay: number): Vector3 | undefined {
  const row = lastIndexAtOrBefore(timeS, secondOfDay);
  const axisAt = (at: number): Vector3 => [bodyX[3 * at], bodyX[3 * at + 1], bodyX[3 * at + 2]];
  const before = axisAt(row);
  if (timeS[row] === secondOfDay) return Number.isNaN(before[0]) ? undefined : before;
  const [after, stepS] = [axisAt(row + 1), timeS[row + 1] - timeS[row]];
  if (!(stepS <= MAX_GIVEN_STEP_S && dot(before, after) >= MIN_COS_TURN)) return undefined;
  return subtract(before, scale(subtract(before, after), (secondOfDay - timeS[row]) / stepS));
}

/** A vector whose level part is the x axis, by the satellite's law. Undefined where the yaw is not known. */
export function modelledBodyX(yawDeg: YawLaw, up: Vector3, velocity: Vector3, sun: Vector3): Vector3 | undefined {
  const normal = unit(cross(up, velocity));
  const sinBeta = dot(sun, normal);
  if (Math.abs(sinBeta) > MAX_MANOEUVRE_SIN_BETA) return sun;
  const ahead = cross(normal, up);
  const pastMidnightDeg = Math.atan2(dot(sun, ahead), -dot(sun, up)) / RAD_PER_DEG;
  const yawRad = yawDeg(Math.asin(sinBeta) / RAD_PER_DEG, pastMidnightDeg) * RAD_PER_DEG;
  return Number.isNaN(yawRad) ? undefined : subtract(scale(ahead, Math.cos(yawRad)), scale(normal, Math.sin(yawRad)));
}
