// What a reader needs to judge the verdict: the models that lost, the residuals' spectrum, and the fitted curve.
import { around, criticalT, type Estimate, type Interval } from "../distributions.js";
import { dot, mean } from "../moments.js";
import type { NoiseFit } from "../noise/fit-noise.js";
import type { NoiseName } from "../noise/models.js";
import { residualSpectrum, type SpectrumBand } from "../noise/spectrum.js";
import { STEPS_PER_YEAR } from "../steps.js";
import { designRow, timeOfStep } from "./design.js";
import type { Seasons } from "./harmonics.js";
import type { Judgement } from "./judge.js";

export interface NoiseRival extends Pick<NoiseFit, "phi" | "spectralIndex" | "logLikelihood" | "bic"> {
  noise: NoiseName;
  /** The deviation of the AR(1) noise, or of the white noise that drives the power law. */
  colouredMm: number;
  whiteMm: number;
  slopePerYear: Estimate;
}

export interface LevelPoint {
  timeMs: number;
  /** The value less the fitted seasons. */
  adjusted: number;
  /** The line with its steps. */
  level: number;
  /** Where the level may lie, given its mean over the series. */
  confidence: Interval;
}

export interface Evidence {
  harmonics: Seasons["rivals"];
  noise: NoiseRival[];
  spectrum: SpectrumBand[];
  levels: LevelPoint[];
}

function levelsOf({ fit, removedAt }: Judgement, alpha: number): LevelPoint[] {
  const { sample, seasons, coefficients } = fit;
  const firstOffset = coefficients.length - sample.offsets.length;
  const rows = Array.from(sample.t, (t) => designRow(seasons.harmonics, sample, t));
  const lines = rows.map((row) => row.map((term, j) => (j < 2 || j >= firstOffset ? term : 0)));
  // Under slow noise the level itself is ill defined, so the line is drawn, and its band reckoned, about the mean.
  const centre = coefficients.map((_, j) => mean(lines.map((line) => line[j])));
  const residuals = rows.map((row, index) => sample.values[index] - dot(row, coefficients));
  const [shift, reach] = [mean(residuals), criticalT(alpha, seasons.ordinary.freedom)];
  return lines.map((line, index) => {
    const level = dot(line, coefficients) + shift + removedAt(sample.t[index]);
    return {
      timeMs: timeOfStep(sample, sample.t[index]),
      adjusted: level + residuals[index] - shift,
      level,
      confidence: around(level, reach * fit.errorOf(line.map((term, j) => term - centre[j]))),
    };
  });
}

export function evidenceOf(judgement: Judgement, alpha: number): Evidence {
  const { sample, seasons, rivals } = judgement.fit;
  const residuals = { t: sample.t, residuals: seasons.ordinary.residuals };
  return {
    harmonics: seasons.rivals,
    noise: rivals.map((rival) => ({
      noise: rival.name,
      phi: rival.phi,
      spectralIndex: rival.spectralIndex,
      colouredMm: rival.scale * Math.sqrt(1 - rival.process.whiteVariance),
      whiteMm: rival.scale * Math.sqrt(rival.process.whiteVariance),
      logLikelihood: rival.logLikelihood,
      bic: rival.bic,
      slopePerYear: judgement.slopeUnder(rival),
    })),
    spectrum:
      rivals.length === 0
        ? []
        : residualSpectrum(residuals, rivals, {
            stepsPerYear: STEPS_PER_YEAR[sample.by],
            harmonics: seasons.harmonics,
          }),
    levels: levelsOf(judgement, alpha),
  };
}
