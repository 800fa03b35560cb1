import type { DelaySeries } from "../../atmosphere/series.js";
import type { Warn } from "../problem.js";
import { delayMisfit } from "../weather/station-pressure.js";
import { readQuantity, type Measured } from "./quantities.js";
import { pickRows } from "../rows.js";
import { middleValue } from "../../stats/median.js";
import type { Quantity } from "./settings.js";
import { uniqueRows } from "./repeats.js";
import { antennaPosition } from "./station-list.js";
import type { StationRows } from "./station-rows.js";
import { columnFor, whereSourceIs, type Table } from "./table.js";
import type { Times } from "./times.js";
import { findUnit } from "./units.js";
import { readWeatherColumns, weatherSeries } from "./weather-table.js";

const GRADIENTS = ["northGradient", "northGradientSigma", "eastGradient", "eastGradientSigma"] as const;
/** An error this large was written in mm, beside a delay in metres. */
const LARGEST_SIGMA_MM = 200;

function totalDelay(table: Table, zhd: Measured | undefined, warn: Warn): Measured | undefined {
  const total = readQuantity(table, "ztd", warn);
  if (total || !zhd) return total;
  const wet = readQuantity(table, "zwd", warn, zhd.unit);
  return wet && { unit: zhd.unit, values: wet.values.map((wetMm, row) => wetMm + zhd.values[row]) };
}

function sigmaMm(table: Table, ztd: Measured, warn: Warn): Float64Array | undefined {
  const sigma = readQuantity(table, "ztdSigma", warn, ztd.unit);
  const isTooLarge = sigma && middleValue(sigma.values) > LARGEST_SIGMA_MM;
  return (isTooLarge ? readQuantity(table, "ztdSigma", () => undefined, findUnit("ztd", "mm")) : sigma)?.values;
}

/** Empty when the table has no total delay, and no hydrostatic and wet delay to add up. */
export async function delaysOf(
  table: Table,
  times: Times,
  stations: StationRows[],
  warn: Warn,
): Promise<DelaySeries[]> {
  const { timeMs } = times;
  const zhd = readQuantity(table, "zhd", warn);
  const ztd = totalDelay(table, zhd, warn);
  if (!ztd) return [];
  const read = (quantity: Quantity): Float64Array | undefined => readQuantity(table, quantity, warn)?.values;
  const [sigma, gradients] = [sigmaMm(table, ztd, warn), GRADIENTS.map(read)];
  // Beside `met_source`, PW is an earlier result of ours, and no one's published value.
  const pw = columnFor(table, "metSource") ? undefined : read("pw");
  const zhdMm = whereSourceIs(table, "file", zhd?.values);
  const weather = readWeatherColumns(table, warn);
  const positions = await Promise.all(stations.map(antennaPosition));
  const found = stations.flatMap(({ station, statedName, rows: allRows }, at): DelaySeries | [] => {
    const rows = uniqueRows(table, allRows, times, ztd.values, warn).filter((row) => !Number.isNaN(ztd.values[row]));
    if (rows.length === 0) return [];
    const pick = (values?: Float64Array): Float64Array =>
      values ? pickRows(values, rows) : new Float64Array(rows.length).fill(NaN);
    const [northMm, northSigmaMm, eastMm, eastSigmaMm] = gradients[0] && gradients[2] ? gradients.map(pick) : [];
    return {
      ...(station && { station }),
      file: table.file,
      producer: table.origin?.producer ?? "table",
      ...(statedName && { statedName }),
      ...(positions[at] && { position: positions[at] }),
      timeMs: pick(timeMs),
      ztdMm: pick(ztd.values),
      ztdSigmaMm: pick(sigma),
      ...(northMm && { gradients: { northMm, northSigmaMm, eastMm, eastSigmaMm } }),
      ...(zhdMm && { zhdMm: pick(zhdMm) }),
      ...(pw && { publishedPwMm: pick(pw) }),
      // The height in a table of delays is the antenna's, which is also where its weather is taken to be.
      ...(weather && { weather: weatherSeries(table, timeMs, weather, { station, heightM: NaN, rows }) }),
    };
  });
  for (const misfit of found.flatMap((series) => delayMisfit(series) ?? [])) warn(misfit);
  return found;
}
