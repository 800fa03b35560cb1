// Years of daily files are loaded into one long array for each column, of which each file's column is a stretch.
// Joining them then copies nothing, so a long series is in memory once and not twice.
import { sort } from "d3-array";
import type { DelaySeries } from "../../atmosphere/series.js";
import type { SeriesPart } from "../inventory/inventory.js";
import { loadSeries, type SeriesInputs } from "./load-series.js";

const FEWEST_FILES = 100;

type Replace = (column: Float64Array, name: string) => Float64Array;

/** A column that stands under several names, as the times do, is replaced once. */
function replaceColumns<Holder extends object>(
  holder: Holder,
  path: string,
  replace: Replace,
  replaced = new Map<Float64Array, Float64Array>(),
): Holder {
  const entries = Object.entries(holder).map(([key, value]: [string, unknown]): [string, unknown] => {
    const name = `${path} ${key}`;
    if (value instanceof Float64Array) {
      if (!replaced.has(value)) replaced.set(value, replace(value, name));
      return [key, replaced.get(value)];
    }
    const holdsColumns = (key === "gradients" || key === "weather") && value;
    return [key, holdsColumns ? replaceColumns(value, name, replace, replaced) : value];
  });
  return Object.fromEntries(entries) as Holder;
}

/** As `loadSeries`. */
export async function loadEndToEnd(study: SeriesInputs, parts: SeriesPart<"delays">[]): Promise<DelaySeries[]> {
  if (parts.length < FEWEST_FILES) return loadSeries(study, parts);
  const loadAll = async (replace: Replace): Promise<DelaySeries[]> => {
    const loaded = Array.from<DelaySeries>({ length: parts.length });
    for (const at of sort(parts.keys(), (index) => parts[index].fromMs)) {
      const [series] = await loadSeries(study, [parts[at]]);
      loaded[at] = replaceColumns(series, series.producer, replace);
    }
    return loaded;
  };
  const lengths = new Map<string, number>();
  const nothing = new Float64Array();
  await loadAll(({ length }, name) => {
    lengths.set(name, (lengths.get(name) ?? 0) + length);
    return nothing;
  });
  const unfilled = new Map(Array.from(lengths, ([name, length]) => [name, new Float64Array(length)]));
  return loadAll((column, name) => {
    const rest = unfilled.get(name) ?? nothing;
    if (rest.length < column.length) return column;
    rest.set(column);
    unfilled.set(name, rest.subarray(column.length));
    return rest.subarray(0, column.length);
  });
}
