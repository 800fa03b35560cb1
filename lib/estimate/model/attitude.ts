// How each kind of satellite yaws near its orbit's noon and midnight, where following the Sun would turn it too fast.
// GPS: Kouba (2009), doi:10.1007/s10291-008-0092-1. The others' limits and rates are those that GROOPS lists under
// GnssAttitudeInfoCreate, from Dilssner et al. (2011), the Galileo satellite metadata and Wang et al. (2018).
import { RAD_PER_DEG } from "../../geodesy/constants.js";

/**
 * The angle from the direction of flight to the body's x axis, about the axis that points to the Earth; NaN where it is
 * not known. `betaDeg` is the Sun's height above the orbit's plane, and `pastMidnightDeg` is in [−180°, 180°].
 */
export type YawLaw = (betaDeg: number, pastMidnightDeg: number) => number;

/** With the Sun higher than this, every satellite follows it. */
export const MAX_MANOEUVRE_BETA_DEG = 14.5;
/** With the Sun lower than this, a turn may go either way. */
const UNSURE_BETA_DEG = 0.07;
const GPS = { orbitRateDegPerS: 0.00836, shadowDeg: 13.9 };
const GLONASS = { orbitRateDegPerS: 0.00888, shadowDeg: 14.2, yawRateDegPerS: 0.25 };

const sin = (angleDeg: number): number => Math.sin(angleDeg * RAD_PER_DEG);
const cos = (angleDeg: number): number => Math.cos(angleDeg * RAD_PER_DEG);
const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(value, limit));

const sunFollowingYawDeg: YawLaw = (betaDeg, pastMidnightDeg) =>
  Math.atan2(-sin(betaDeg), cos(betaDeg) * sin(pastMidnightDeg)) / RAD_PER_DEG;

/** The angle past the nearer of noon and midnight. */
function pastTurnDeg(pastMidnightDeg: number): number {
  return pastMidnightDeg - 180 * Math.round(pastMidnightDeg / 180);
}

/** Every turn passes through a right angle at noon or midnight. */
function midTurnYawDeg(betaDeg: number): number {
  return Math.abs(betaDeg) < UNSURE_BETA_DEG ? NaN : -90 * Math.sign(betaDeg);
}

/**
 * The centres model GPS's turns differently, so the yaw is left unknown through them, and through the shadow and
 * `recoveryDeg` beyond it for a satellite that loses the Sun there.
 */
function unknownInTurns(maxRateDegPerS: number, recoveryDeg?: number): YawLaw {
  const rateRatio = GPS.orbitRateDegPerS / maxRateDegPerS;
  const criticalBetaDeg = Math.atan(rateRatio) / RAD_PER_DEG;
  return (betaDeg, pastMidnightDeg) => {
    const shadowDeg = Math.sqrt(GPS.shadowDeg ** 2 - betaDeg ** 2);
    if (recoveryDeg !== undefined && pastMidnightDeg > -shadowDeg && pastMidnightDeg < shadowDeg + recoveryDeg)
      return NaN;
    const pastDeg = pastTurnDeg(pastMidnightDeg);
    const isTurning =
      Math.abs(betaDeg) < criticalBetaDeg && pastDeg > -criticalBetaDeg / 2 && pastDeg < 180 * rateRatio;
    return isTurning ? NaN : sunFollowingYawDeg(betaDeg, pastMidnightDeg);
  };
}

/** In the shadow it turns at full rate to the yaw that it will leave with. Its noon turn is centred on noon. */
const glonassM: YawLaw = (betaDeg, pastMidnightDeg) => {
  const yawPerOrbitDeg = GLONASS.yawRateDegPerS / GLONASS.orbitRateDegPerS;
  const shadowDeg = Math.sqrt(GLONASS.shadowDeg ** 2 - betaDeg ** 2);
  const middleDeg = midTurnYawDeg(betaDeg);
  if (Math.abs(pastMidnightDeg) < shadowDeg) {
    const entryDeg = sunFollowingYawDeg(betaDeg, -shadowDeg);
    return entryDeg + clamp(2 * (middleDeg - entryDeg), yawPerOrbitDeg * (pastMidnightDeg + shadowDeg));
  }
  const nominalDeg = sunFollowingYawDeg(betaDeg, pastMidnightDeg);
  const reachDeg = yawPerOrbitDeg * Math.abs(pastTurnDeg(pastMidnightDeg));
  return reachDeg >= 90 ? nominalDeg : middleDeg + clamp(nominalDeg - middleDeg, reachDeg);
};

/** Galileo's first four follow a stand-in Sun that keeps 2° from the orbit's plane at noon and midnight. */
const galileoIov: YawLaw = (betaDeg, pastMidnightDeg) => {
  const ahead = cos(betaDeg) * sin(pastMidnightDeg);
  if (Math.abs(betaDeg) >= 2 || Math.abs(ahead) >= sin(15)) return sunFollowingYawDeg(betaDeg, pastMidnightDeg);
  const kept = (-midTurnYawDeg(betaDeg) / 90) * sin(2);
  const across = (kept + sin(betaDeg) + (kept - sin(betaDeg)) * cos((180 * ahead) / sin(15))) / 2;
  return Math.atan2(-across, ahead) / RAD_PER_DEG;
};

/** Half a cosine wave, from `halfWidthDeg` before noon or midnight to as far after. */
function cosineTurns(maxBetaDeg: number, halfWidthDeg: number): YawLaw {
  return (betaDeg, pastMidnightDeg) => {
    const sinceStartDeg = pastTurnDeg(pastMidnightDeg) + halfWidthDeg;
    if (Math.abs(betaDeg) >= maxBetaDeg || sinceStartDeg <= 0 || sinceStartDeg >= 2 * halfWidthDeg)
      return sunFollowingYawDeg(betaDeg, pastMidnightDeg);
    const middleDeg = midTurnYawDeg(betaDeg);
    const startDeg = sunFollowingYawDeg(betaDeg, pastMidnightDeg - sinceStartDeg);
    return middleDeg + (startDeg - middleDeg) * cos((90 * sinceStartDeg) / halfWidthDeg);
  };
}

/** Under about 4° most of BeiDou-2 stop yawing, some do not, and the day of the switch is not published. */
const beidou2: YawLaw = (betaDeg, pastMidnightDeg) =>
  Math.abs(betaDeg) < 4.5 ? NaN : sunFollowingYawDeg(betaDeg, pastMidnightDeg);

/** BeiDou-3's from SECM steer as if the Sun never came within 3° of the orbit's plane. */
const beidou3Secm: YawLaw = (betaDeg, pastMidnightDeg) =>
  sunFollowingYawDeg(Math.abs(betaDeg) < 3 ? -midTurnYawDeg(betaDeg) / 30 : betaDeg, pastMidnightDeg);

/** By the block's name in ANTEX; the first match holds. */
const LAWS: [RegExp, YawLaw][] = [
  [/IIR/, unknownInTurns(0.2)],
  [/III/, unknownInTurns(0.1)],
  [/IIF/, unknownInTurns(0.11, 0)],
  [/GLONASS-M/, glonassM],
  [/GALILEO-1/, galileoIov],
  [/GALILEO-2/, cosineTurns(4.1, 10)],
  [/BEIDOU-2/, beidou2],
  [/BEIDOU-3.*SECM/, beidou3Secm],
  [/BEIDOU-3/, cosineTurns(3, 6)],
];
/** GPS's blocks II and IIA, and any that is not known. */
const MOST_CAUTIOUS = unknownInTurns(0.1, 15);

export function yawLawOf(block: string): YawLaw {
  return LAWS.find(([name]) => name.test(block))?.[1] ?? MOST_CAUTIOUS;
}
