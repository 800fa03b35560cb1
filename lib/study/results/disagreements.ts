// Says where a station's files contradict each other, or its height. Of two for one time only one is used, so it matters.
import { presentSamples, resample, type Samples } from "../../atmosphere/assemble/resample.js";
import type { DelaySeries, WeatherSeries } from "../../atmosphere/series.js";
import type { Warn } from "../../formats/problem.js";
import { delayMisfit, pressureMisfit } from "../../formats/weather/station-pressure.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { middleValue } from "../../stats/median.js";
import { MS_PER_HOUR } from "../../time/calendar.js";

/** Analysis centres, and sound barometers at one height, agree far better than this. */
const LARGEST = { delayMm: 25, pressureHpa: 2 };
const LIMITS = { gapMs: 3 * MS_PER_HOUR, holdMs: 0 };
/** A shared midnight shows nothing. */
const FEWEST_EPOCHS = 6;

interface FileSamples extends Samples {
  file: string;
}

/** The earliest two that typically differ by more than `largest` while both run. */
function firstDisagreement(all: FileSamples[], largest: number): { files: string[]; by: number } | undefined {
  const ascending = all.filter(({ timeMs }) => timeMs.length > 0).sort((a, b) => a.timeMs[0] - b.timeMs[0]);
  let [longest] = ascending;
  const endMs = ({ timeMs }: Samples): number => timeMs[timeMs.length - 1];
  for (const late of ascending.slice(1)) {
    if (late.timeMs[0] < endMs(longest) && late.file !== longest.file) {
      const { values } = resample(longest, late.timeMs, LIMITS);
      const gaps = values.map((value, row) => Math.abs(value - late.values[row])).filter(Number.isFinite);
      const by = middleValue(gaps);
      if (gaps.length >= FEWEST_EPOCHS && by > largest) return { files: [late.file, longest.file], by };
    }
    if (endMs(late) > endMs(longest)) longest = late;
  }
  return undefined;
}

/** A sensor that states another place or height has its own reason to differ. */
const isAtAntenna = (one: WeatherSeries): boolean => !(one.model || one.isApriori || one.location || one.sensorHeight);

/** A file without coordinates joins by its name, and only its values can show that it is not of this height. */
export function warnOfMisfits(
  station: string,
  position: Geodetic,
  delays: DelaySeries[],
  weather: WeatherSeries[],
  warn: Warn,
): void {
  const sensorHeight = { heightM: position.heightM, above: "ellipsoid" } as const;
  const [ofDelays] = delays.flatMap((one) => (one.position ? [] : (delayMisfit({ ...one, position }) ?? [])));
  const [ofPressure] = weather.filter(isAtAntenna).flatMap((one) => pressureMisfit({ ...one, sensorHeight }) ?? []);
  if (ofDelays) warn({ ...ofDelays, remedy: `Check the position of ${station}, or whether two sites share the name.` });
  if (ofPressure) warn(ofPressure);
}

export function warnOfDisagreements(
  station: string,
  delays: DelaySeries[],
  weather: WeatherSeries[],
  warn: Warn,
): void {
  const tell = (all: FileSamples[], largest: number, what: string, unit: string): void => {
    const found = firstDisagreement(all, largest);
    if (!found) return;
    warn({
      file: found.files[0],
      cause: `Its ${what} at ${station} differs from that of ${found.files[1]} by ${found.by.toFixed(1)} ${unit}, and only one is used.`,
      remedy: "Check that both are of this station, and their heights and time zones. Leave out the wrong one.",
    });
  };
  const samplesOf = (file: string, timeMs: Float64Array, values: Float64Array): FileSamples => ({
    file,
    ...presentSamples(timeMs, values),
  });
  tell(
    delays.map(({ file, timeMs, ztdMm }) => samplesOf(file, timeMs, ztdMm)),
    LARGEST.delayMm,
    "delay",
    "mm",
  );
  tell(
    weather.filter(isAtAntenna).map(({ file, timeMs, pressureHpa }) => samplesOf(file, timeMs, pressureHpa)),
    LARGEST.pressureHpa,
    "pressure",
    "hPa",
  );
}
