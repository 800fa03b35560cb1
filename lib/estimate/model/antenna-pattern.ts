import type { AntennaCalibration, FrequencyCalibration } from "../../formats/products/products.js";
import { SPEED_OF_LIGHT_M_PER_S } from "../../geodesy/constants.js";
import { add, scale, subtract, type Vector3 } from "../../geodesy/vector.js";
import { BANDS } from "../../geodesy/bands.js";
import { type FrequencyPairHz, ionosphereFreeFactors } from "../systems.js";

/** L2's calibration may stand in for L5's, but never L1's. */
const MAX_STAND_IN_HZ = 110e6;

/** The calibration of the frequency itself, else of the nearest: many antennas were calibrated for GPS alone. */
function nearestFrequency(
  { frequencies }: AntennaCalibration,
  system: string,
  wantedHz: number,
): FrequencyCalibration | undefined {
  let nearest: FrequencyCalibration | undefined;
  let leastHz = MAX_STAND_IN_HZ;
  for (const [name, frequency] of frequencies) {
    // Early files number BeiDou's B3 as the third, and not by its RINEX digit.
    const band = BANDS[name[0]]?.findLast(({ digit }) => digit === (name === "C03" ? "6" : name[2]));
    const distanceHz = Math.abs((band?.frequencyHz ?? NaN) - wantedHz) + (name[0] === system ? 0 : 1);
    if (distanceHz < leastHz) [nearest, leastHz] = [frequency, distanceHz];
  }
  return nearest;
}

const patterns = new WeakMap<AntennaCalibration, Map<string, AntennaPattern | undefined>>();

/** An antenna's ionosphere-free phase centre and its variation with direction. */
export class AntennaPattern {
  readonly offsetM: Vector3;
  /** Its part along the signal's path is what the two frequencies' offsets take from the Melbourne–Wübbena combination. */
  readonly wideLaneOffsetCycles: Vector3;
  private readonly calibration: AntennaCalibration;
  private readonly gridM: Float64Array;
  private readonly zenithCount: number;
  private readonly azimuthCount: number;

  /** Undefined when the calibration has nothing near one of the frequencies. */
  static of(
    calibration: AntennaCalibration,
    system: string,
    frequenciesHz: FrequencyPairHz,
  ): AntennaPattern | undefined {
    const known = patterns.get(calibration) ?? new Map<string, AntennaPattern | undefined>();
    const key = system + frequenciesHz.join();
    if (!known.has(key)) {
      const [first, second] = frequenciesHz.map((wantedHz) => nearestFrequency(calibration, system, wantedHz));
      known.set(key, first && second && new AntennaPattern(calibration, [first, second], frequenciesHz));
      patterns.set(calibration, known);
    }
    return known.get(key);
  }

  private constructor(
    calibration: AntennaCalibration,
    [first, second]: FrequencyCalibration[],
    [f1, f2]: FrequencyPairHz,
  ) {
    const [firstFactor, secondFactor] = ionosphereFreeFactors([f1, f2]);
    const [firstGridM, secondGridM] =
      first.azimuthPatternM && second.azimuthPatternM
        ? [first.azimuthPatternM, second.azimuthPatternM]
        : [first.patternM, second.patternM];
    this.calibration = calibration;
    this.offsetM = add(scale(first.offsetM, firstFactor), scale(second.offsetM, secondFactor));
    this.wideLaneOffsetCycles = scale(
      subtract(first.offsetM, second.offsetM),
      (2 * f1 * f2) / ((f1 + f2) * SPEED_OF_LIGHT_M_PER_S),
    );
    this.gridM = firstGridM.map((valueM, index) => firstFactor * valueM + secondFactor * secondGridM[index]);
    this.zenithCount = first.patternM.length;
    this.azimuthCount = this.gridM.length / this.zenithCount;
  }

  /** Bilinear; beyond the calibrated angles the last value holds. The azimuth is in [0°, 360°]. */
  variationM(zenithDeg: number, azimuthDeg: number): number {
    const { firstZenithDeg, zenithStepDeg, azimuthStepDeg } = this.calibration;
    if (this.zenithCount < 2) return 0;
    const column = Math.max(0, Math.min((zenithDeg - firstZenithDeg) / zenithStepDeg, this.zenithCount - 1));
    if (this.azimuthCount === 1) return this.alongRowM(0, column);
    const row = azimuthDeg / azimuthStepDeg;
    const lowRow = Math.min(Math.floor(row), this.azimuthCount - 2);
    const lowM = this.alongRowM(lowRow, column);
    return lowM + (row - lowRow) * (this.alongRowM(lowRow + 1, column) - lowM);
  }

  private alongRowM(row: number, column: number): number {
    const lowColumn = Math.min(Math.floor(column), this.zenithCount - 2);
    const at = row * this.zenithCount + lowColumn;
    return this.gridM[at] + (column - lowColumn) * (this.gridM[at + 1] - this.gridM[at]);
  }
}
