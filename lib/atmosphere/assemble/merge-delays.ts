// Delays that overlap, ranked epoch by epoch by the rule of time/precedence.ts. Ours come before all others.
import { group, sort, sum } from "d3-array";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { byPrecedence, compareStanding, type Standing } from "../../time/precedence.js";
import { coverOf } from "./covers.js";
import type { DelaySeries } from "../series.js";
import { mapDelayColumns } from "./delay-columns.js";
import {
  HOLD_MS,
  longestBridgeMs,
  presentSamples,
  regularEpochs,
  resample,
  resampleSigma,
  type GapLimits,
} from "./resample.js";
import { concatenate, gather, stitch } from "./stitch.js";

export const OWN_PRODUCER = "gnss-vapor";

export interface CombinedDelays extends Omit<DelaySeries, "station" | "file" | "producer"> {
  producers: string[];
  /** Each row's place among the producers. */
  producer: Uint8Array;
  referenceZtdMm?: Float64Array;
}

/** The middle one by height, which one bad day cannot move. */
function typicalPosition(series: DelaySeries[]): Geodetic | undefined {
  const positions = series.flatMap(({ position }) => position ?? []).sort((a, b) => a.heightM - b.heightM);
  return positions[positions.length >> 1];
}

/** Ours, then an estimated one before one typed into a table, then that of the producer with most rows. */
export function positionOfDelays(series: DelaySeries[]): Geodetic | undefined {
  const placed = series.filter(({ timeMs, position }) => position && timeMs.length > 0);
  const [best] = sort(
    group(placed, ({ producer }) => producer),
    ([producer]) => (producer === OWN_PRODUCER ? 0 : producer === "table" ? 2 : 1),
    ([, files]) => -sum(files, ({ timeMs }) => timeMs.length),
    ([producer]) => producer,
  );
  return best && typicalPosition(best[1]);
}

type Ranked = Pick<DelaySeries, "producer" | "latency" | "issuedMs">;

/** A later issue replaces an earlier one of its own producer alone. */
export function standingOfDelays({ producer, latency, issuedMs }: Ranked, rival?: Ranked): Standing {
  return {
    tier: producer === OWN_PRODUCER ? 0 : 1,
    latency,
    issuedMs: rival?.producer === producer ? issuedMs : undefined,
  };
}

function epochsWithDelay({ timeMs, ztdMm }: DelaySeries): Float64Array {
  return ztdMm.some(Number.isNaN) ? timeMs.filter((_, row) => !Number.isNaN(ztdMm[row])) : timeMs;
}

const endOf = ({ timeMs }: DelaySeries): number => timeMs[timeMs.length - 1];

/** For each of a producer's files, ascending, the better ones beside it. Consecutive issues do not compete. */
function betterFiles(parts: DelaySeries[]): number[][] {
  const better = parts.map((): number[] => []);
  parts.forEach((early, at) => {
    for (let next = at + 1; parts[next]?.timeMs[0] <= endOf(early) + MS_PER_DAY; next++) {
      const late = parts[next];
      if (early.latency === late.latency && late.timeMs[0] >= endOf(early) && late.timeMs[0] > early.timeMs[0])
        continue;
      const order = compareStanding(standingOfDelays(early, late), standingOfDelays(late, early));
      if (order !== 0) better[order < 0 ? next : at].push(order < 0 ? at : next);
    }
  });
  return better;
}

/** Of equals, a shared epoch comes from the file that starts later, so a midnight belongs to the day that it begins. */
function joinFiles(files: DelaySeries[]): DelaySeries {
  const parts = files.toReversed().sort((a, b) => a.timeMs[0] - b.timeMs[0]);
  const epochs = parts.map(epochsWithDelay);
  const hasDelay = parts.map(({ timeMs }, part) => epochs[part] !== timeMs && new Set(epochs[part]));
  const better = betterFiles(parts);
  const { station, file, producer } = files[0];
  const about = { station, file, producer, position: typicalPosition(files) };
  const followsOn = (part: DelaySeries, at: number): boolean =>
    !hasDelay[at] && better[at].length === 0 && (at === 0 || part.timeMs[0] > endOf(parts[at - 1]));
  if (parts.every(followsOn)) {
    return {
      ...about,
      timeMs: concatenate(epochs, epochs),
      ...mapDelayColumns(parts, (columns) => concatenate(epochs, columns)),
    };
  }
  const covers = new Map([...new Set(better.flat())].map((part) => [part, coverOf(epochs[part])]));
  const rows = stitch(
    parts.map(({ timeMs }) => timeMs),
    (part, timeMs) =>
      (!hasDelay[part] || hasDelay[part].has(timeMs)) && !better[part].some((other) => covers.get(other)?.(timeMs)),
  );
  const columns = mapDelayColumns(parts, (ofParts) => gather(rows, ofParts));
  return { ...about, timeMs: rows.timeMs, ...columns };
}

/** One station's files as one series a producer, without their weather: ours first, then in the order given. */
export function mergeDelays(series: DelaySeries[]): DelaySeries[] {
  const byProducer = new Map<string, DelaySeries[]>([[OWN_PRODUCER, []]]);
  for (const one of series) {
    if (!byProducer.has(one.producer)) byProducer.set(one.producer, []);
    if (one.timeMs.length > 0) byProducer.get(one.producer)?.push(one);
  }
  return [...byProducer.values()].filter((files) => files.length > 0).map(joinFiles);
}

/** The estimator gives its delays at the wanted epochs, and its gaps are times without observations. */
function gapLimitsOf({ producer, timeMs }: DelaySeries): GapLimits {
  return { gapMs: producer === OWN_PRODUCER ? 0 : longestBridgeMs(timeMs), holdMs: 0 };
}

export function resampleDelays(series: DelaySeries, atMs: Float64Array, limits: GapLimits): DelaySeries {
  const columns = mapDelayColumns([series], ([values = new Float64Array()], isSigma) => {
    const samples = { timeMs: series.timeMs, values };
    return isSigma ? resampleSigma(samples, atMs, limits) : resample(samples, atMs, limits).values;
  });
  return { ...series, timeMs: atMs, ...columns };
}

function atInterval(series: DelaySeries, intervalS: number): DelaySeries {
  const limits = gapLimitsOf(series);
  return resampleDelays(series, regularEpochs(series.timeMs, intervalS * 1000, limits.gapMs), limits);
}

/** A producer's delays of one latency. */
interface Layer {
  series: DelaySeries;
  /** The producer's place in `mergeDelays`. */
  rank: number;
  standing: Standing;
}

/** The best first. */
function layersOf(files: DelaySeries[], producers: DelaySeries[]): Layer[] {
  const layers = producers.flatMap((merged, rank) => {
    const own = files.filter(({ producer, timeMs }) => producer === merged.producer && timeMs.length > 0);
    const byLatency = [...group(own, ({ latency = "final" }) => latency).values()];
    return byLatency.map((alike) => ({
      series: byLatency.length === 1 || producers.length === 1 ? merged : joinFiles(alike),
      rank,
      standing: standingOfDelays(alike[0]),
    }));
  });
  return producers.length === 1 ? layers.slice(0, 1) : byPrecedence(layers, ({ standing }) => standing);
}

function referenceDelays(producers: DelaySeries[], atMs: Float64Array, rankOfRow: Uint8Array): Float64Array {
  const referenceMm = new Float64Array(atMs.length).fill(NaN);
  for (let rank = producers.length - 1; rank > 0; rank--) {
    const { timeMs, ztdMm } = producers[rank];
    resample({ timeMs, values: ztdMm }, atMs, gapLimitsOf(producers[rank])).values.forEach((valueMm, row) => {
      if (rank > rankOfRow[row] && !Number.isNaN(valueMm)) referenceMm[row] = valueMm;
    });
  }
  return referenceMm;
}

/** The air's weight does not depend on who estimated the delay, so a row that lacks it takes another producer's. */
function withBorrowedZhd(
  zhdMm: Float64Array | undefined,
  producers: DelaySeries[],
  atMs: Float64Array,
): Float64Array | undefined {
  return producers.reduce((filledMm, { timeMs, zhdMm: lentMm }) => {
    if (!lentMm) return filledMm;
    const { values } = resample(presentSamples(timeMs, lentMm), atMs, {
      gapMs: longestBridgeMs(timeMs),
      holdMs: HOLD_MS,
    });
    return filledMm?.map((valueMm, row) => (Number.isNaN(valueMm) ? values[row] : valueMm)) ?? values;
  }, zhdMm);
}

/** One station's files as one series, with the next producer that covers a row as its reference. */
export function combineProducers(files: DelaySeries[], intervalS?: number): CombinedDelays {
  const producers = mergeDelays(files);
  // The last part gives an epoch that several have.
  const layers = layersOf(files, producers).reverse();
  const parts = layers.map(({ series }) => (intervalS ? atInterval(series, intervalS) : series));
  const shared = { producers: producers.map((series) => series.producer), position: positionOfDelays(files) };
  if (parts.length === 1) {
    const [{ timeMs }] = parts;
    const columns = mapDelayColumns(parts, ([values = new Float64Array()]) => values);
    return { ...shared, timeMs, producer: new Uint8Array(timeMs.length), ...columns };
  }
  const covers = layers.map(({ series }) => coverOf(series.timeMs));
  const rows = stitch(
    parts.map(({ timeMs }) => timeMs),
    (part, timeMs) => [-1, part].includes(covers.findLastIndex((covered) => covered(timeMs))),
  );
  const producer = Uint8Array.from(rows.part, (part) => layers[part].rank);
  const columns = mapDelayColumns(parts, (ofParts) => gather(rows, ofParts));
  return {
    ...shared,
    timeMs: rows.timeMs,
    producer,
    ...columns,
    zhdMm: withBorrowedZhd(columns.zhdMm, producers, rows.timeMs),
    referenceZtdMm: referenceDelays(producers, rows.timeMs, producer),
  };
}
