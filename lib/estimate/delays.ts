import { OWN_PRODUCER } from "../atmosphere/assemble/merge-delays.js";
import type { DelaySeries } from "../atmosphere/series.js";
import { geodeticFromCartesian } from "../geodesy/ellipsoid.js";
import { SECONDS_PER_DAY, unixMsFromMjd } from "../time/calendar.js";
import { knotBefore } from "./knots.js";
import type { DaySolution, KnotSeries } from "./solution.js";

function evaluate(
  { spacingS, valueMm, varianceMm2, nextCovarianceMm2 }: KnotSeries,
  secondOfDay: number[],
): [Float64Array, Float64Array] {
  const valuesMm = new Float64Array(secondOfDay.length);
  const sigmasMm = new Float64Array(secondOfDay.length);
  secondOfDay.forEach((timeS, row) => {
    const knot = knotBefore(timeS, spacingS);
    const late = timeS / spacingS - knot;
    const early = 1 - late;
    valuesMm[row] = early * valueMm[knot] + late * valueMm[knot + 1];
    sigmasMm[row] = Math.sqrt(
      early * early * varianceMm2[knot] +
        2 * early * late * nextCovarianceMm2[knot] +
        late * late * varianceMm2[knot + 1],
    );
  });
  return [valuesMm, sigmasMm];
}

/** The delays at each multiple of the interval that the observations cover, from 00:00 to 24:00 inclusive. */
export function delaySeries(solution: Omit<DaySolution, "residuals">, intervalS: number): DelaySeries {
  const secondOfDay = Array.from(
    { length: Math.floor(SECONDS_PER_DAY / intervalS) + 1 },
    (_, step) => step * intervalS,
  ).filter((timeS) => solution.coverage.some(({ fromS, toS }) => timeS >= fromS && timeS <= toS));
  const marker = geodeticFromCartesian(solution.positionM);
  const [ztdMm, ztdSigmaMm] = evaluate(solution.ztd, secondOfDay);
  const series: DelaySeries = {
    station: solution.station,
    file: "RINEX",
    producer: OWN_PRODUCER,
    ...(!solution.report.isAntennaCalibrated && { hasUncalibratedAntenna: true }),
    position: { ...marker, heightM: marker.heightM + solution.antennaHeightM },
    timeMs: Float64Array.from(secondOfDay, (timeS) => unixMsFromMjd(solution.mjd) + 1000 * timeS),
    ztdMm,
    ztdSigmaMm,
    apriori: {
      zhdMm: new Float32Array(
        secondOfDay.map((timeS) => solution.apriori.zhdMm[Math.round(timeS / solution.ztd.spacingS)]),
      ),
      leak: solution.apriori.leak,
    },
  };
  if (!solution.gradients) return series;
  const [northMm, northSigmaMm] = evaluate(solution.gradients.north, secondOfDay);
  const [eastMm, eastSigmaMm] = evaluate(solution.gradients.east, secondOfDay);
  return { ...series, gradients: { northMm, northSigmaMm, eastMm, eastSigmaMm } };
}
