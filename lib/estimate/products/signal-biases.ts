import type { BiasFile, SatelliteBias } from "../../formats/products/products.js";
import type { Signal } from "../../quality/signals.js";
import { SYSTEMS } from "../systems.js";
import { centreOf, type ChosenProducts, isOfSolution, preferSeriesOf } from "./choose-products.js";

/** Phase biases that change within the day cannot be taken as their value at noon. */
const MIN_PHASE_BIAS_SPAN_S = 23 * 3600;

type SignalNames = Pick<Signal, "codeName" | "phaseName">;

/** What to subtract from a satellite's two signals; 0 where no file says. */
export interface PairBiases {
  codeM: number[];
  phaseM: number[];
  /** From the Melbourne–Wübbena combination, beyond what the others make of it. */
  wideLaneCycles: number;
  /** The codes then agree with the precise clocks. */
  isCodeKnown: boolean;
  /** The ambiguities are then integers, but for a part that the receiver adds to every satellite's. */
  isPhaseKnown: boolean;
}

const isPhase = ({ code }: SatelliteBias): boolean => code[0] === "L";

function currentBiases({ biases }: BiasFile, noonGpsSecond: number): SatelliteBias[] {
  return biases.filter(
    (bias) =>
      bias.fromGpsSecond <= noonGpsSecond &&
      noonGpsSecond <= bias.toGpsSecond &&
      !Number.isNaN(bias.biasM) &&
      (!isPhase(bias) || bias.toGpsSecond - bias.fromGpsSecond >= MIN_PHASE_BIAS_SPAN_S),
  );
}

/** Brings the signals to those that the precise clocks refer to. Phase biases hold only with their own solution's clocks. */
export class SignalBiases {
  readonly files: string[] = [];
  readonly needsAntennaOffsets: boolean;
  private readonly bySatellite = new Map<string, SatelliteBias[]>();
  private readonly clockWideLaneCycles?: Map<string, number>;
  /** The phase biases were made from codes that kept their absolute biases. */
  private readonly keepsAbsoluteBiases: boolean;

  constructor(
    files: BiasFile[],
    noonGpsSecond: number,
    { orbits: [orbit], clocks }: Pick<ChosenProducts, "orbits" | "clocks">,
  ) {
    const current = files.map((file) => ({ ...file, biases: currentBiases(file, noonGpsSecond) }));
    const [phaseFile] = preferSeriesOf(
      orbit,
      current.filter((file) => isOfSolution(orbit, file) && file.biases.some(isPhase)),
    );
    const rank = (file: BiasFile): number => (file === phaseFile ? 0 : centreOf(file) === centreOf(orbit) ? 1 : 2);
    for (const file of current.sort((a, b) => rank(a) - rank(b))) {
      const used = file.biases.filter((bias) => file === phaseFile || !isPhase(bias));
      if (used.length > 0) this.files.push(file.file);
      for (const bias of used) {
        if (this.bySatellite.get(bias.satellite)?.push(bias) === undefined)
          this.bySatellite.set(bias.satellite, [bias]);
      }
    }
    this.needsAntennaOffsets = phaseFile?.needsAntennaOffsets ?? false;
    this.clockWideLaneCycles = phaseFile ? undefined : clocks[0]?.wideLaneBiasCycles;
    this.keepsAbsoluteBiases = phaseFile ? phaseFile.biases.every(isPhase) : this.clockWideLaneCycles !== undefined;
  }

  of(satellite: string, signals: SignalNames[]): PairBiases {
    const { clockCodes } = SYSTEMS[satellite[0]];
    const isClockPair = signals.every(({ codeName }, band) => codeName[1] === clockCodes[band][1]);
    const codeM = isClockPair
      ? this.clockPairM(satellite, signals)
      : signals.map(({ codeName }) => this.onBandM(satellite, codeName));
    const phaseM = signals.map(({ phaseName }) => this.onBandM(satellite, phaseName));
    const clockWideLane = isClockPair ? this.clockWideLaneCycles?.get(satellite) : undefined;
    // Absolute biases mean something only as a pair.
    const [isCodeKnown, hasPhase] = [codeM, phaseM].map(([first, second]) => !Number.isNaN(first + second));
    return {
      codeM: isCodeKnown ? codeM : [0, 0],
      phaseM: hasPhase ? phaseM : [0, 0],
      wideLaneCycles: -(clockWideLane ?? 0),
      isCodeKnown,
      isPhaseKnown: isCodeKnown && (hasPhase || clockWideLane !== undefined),
    };
  }

  private clockPairM(satellite: string, signals: SignalNames[]): number[] {
    const { clockCodes } = SYSTEMS[satellite[0]];
    const ownM = clockCodes.map((code) => this.findM(satellite, code));
    const isAbsolute = !this.keepsAbsoluteBiases && !Number.isNaN(ownM[0] + ownM[1]);
    return signals.map(
      ({ codeName }, band) => (isAbsolute ? ownM[band] : 0) + this.differenceM(satellite, codeName, clockCodes[band]),
    );
  }

  private findM(satellite: string, code: string, referenceCode?: string): number {
    const found = this.bySatellite
      .get(satellite)
      ?.find((bias) => bias.code === code && bias.referenceCode === referenceCode);
    return found?.biasM ?? NaN;
  }

  /** The absolute bias of the signal, else of another tracking mode on its band. */
  private onBandM(satellite: string, name: string): number {
    const onBand = this.bySatellite
      .get(satellite)
      ?.filter(({ code, referenceCode }) => !referenceCode && code.startsWith(name.slice(0, 2)));
    return (onBand?.find(({ code }) => code === name) ?? onBand?.[0])?.biasM ?? NaN;
  }

  private differenceM(satellite: string, code: string, clockCode: string): number {
    if (code === clockCode) return 0;
    const ways = [
      this.findM(satellite, code) - this.findM(satellite, clockCode),
      this.findM(satellite, code, clockCode),
      -this.findM(satellite, clockCode, code),
    ];
    return ways.find((biasM) => !Number.isNaN(biasM)) ?? 0;
  }
}
