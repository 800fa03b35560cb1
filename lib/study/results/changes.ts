import { groups, pairs } from "d3-array";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import type { DelaySeries } from "../../atmosphere/series.js";
import { baseName } from "../../estimate/file-name.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import type { SeriesChange, SolvedDay } from "./results.js";

/** Such as IGS, or COD0OPSFIN: the centre, and the series where the file's name tells it. */
function productsOf({ report: { products } }: SolvedDay): string {
  const series = /^[A-Z]{3}\d[A-Z0-9]{6}(?=_)|^IG[RU2](?=\d{5})/.exec(baseName(products.orbitFiles[0]).toUpperCase());
  return series?.[0] ?? products.agency;
}

const TRAITS: [SeriesChange["kind"], (day: SolvedDay) => string][] = [
  ["products", productsOf],
  ["frame", ({ report }) => report.products.frame],
  ["antenna", ({ report, antennaHeightM }) => `${report.antenna}, ${antennaHeightM.toFixed(3)} m`],
  ["receiver", ({ report }) => report.receiver],
];

/** Where one solved day differs from the one before in a way that can put a step in the series. */
export function changesOf(days: SolvedDay[]): SeriesChange[] {
  return days.slice(1).flatMap((day, before) =>
    TRAITS.map(([kind, traitOf]) => ({
      timeMs: unixMsFromMjd(day.mjd),
      kind,
      from: traitOf(days[before]),
      to: traitOf(day),
    })).filter(({ from, to }) => from !== to),
  );
}

/** Where a delay file's header differs from the one before, while the series is taken from that producer. */
export function headerChanges(
  files: readonly DelaySeries[],
  used: Pick<Ingredients, "timeMs" | "producer" | "producers">,
): SeriesChange[] {
  const statements = files.flatMap(({ producer, timeMs, setup = [] }) =>
    setup
      .filter(({ fromMs = -Infinity }) => fromMs <= timeMs[timeMs.length - 1])
      .map(({ fromMs = -Infinity, ...stated }) => ({
        ...stated,
        producer,
        fromMs,
        timeMs: Math.max(fromMs, timeMs[0]),
      })),
  );
  statements.sort((a, b) => a.timeMs - b.timeMs || a.fromMs - b.fromMs || a.value.localeCompare(b.value));
  const isUsed = ({ timeMs, producer }: (typeof statements)[number]): boolean => {
    const firstRow = lastIndexAtOrBefore(used.timeMs, timeMs - 1) + 1;
    return firstRow > 0 && used.producers[used.producer[firstRow]] === producer;
  };
  const changes = groups(statements, ({ producer, kind }) => `${kind} ${producer}`).flatMap(([, all]) =>
    // A header may list the equipment's whole history, of which the last entry holds when the file begins.
    pairs(all.filter(({ timeMs }, index) => timeMs !== all[index + 1]?.timeMs))
      .filter(([before, after]) => before.value !== after.value && isUsed(after))
      .map(([before, { timeMs, kind, value }]) => ({ timeMs, kind, from: before.value, to: value })),
  );
  return changes.sort((a, b) => a.timeMs - b.timeMs || a.kind.localeCompare(b.kind));
}
