import { peek, readSources } from "../../study/disk/read-files.js";
import { isNavigation, navigationStartS } from "../../formats/navigation/read-navigation.js";
import { summariseProduct } from "../../formats/products/summary.js";
import { isReceiverLog, readReceiverLog, summariseLog } from "../../formats/receiver/read-log.js";
import type { ObservationFilter, Observations } from "../../formats/rinex/observations.js";
import { isObservationFile } from "../../formats/rinex/observation-header.js";
import { HEADER_PEEK_BYTES, readObservationHeader, readObservations } from "../../formats/rinex/read-observations.js";
import { stationName } from "../../formats/rinex/station-name.js";
import type { Source } from "../../formats/source.js";
import { headText } from "../../formats/text/as-saved.js";
import { daysBetween } from "../../study/inventory/coverage.js";
import { memberNamed } from "../../study/inventory/head.js";
import { problemOf } from "../../study/inventory/problems.js";
import { findFiles } from "../../study/disk/walk.js";
import { readWindowed } from "../../study/disk/windowed.js";
import { warn } from "../messages.js";
import { nearMjdOfLog } from "../receiver-logs.js";
import { receiverFileProblem } from "../../formats/receiver/makers.js";

/** A file, or a member of an archive, that has been recognised but not yet read. */
export interface Input {
  kind: "observations" | "navigation" | "sp3";
  path: string;
  name: string;
  station?: string;
  /** Set for a receiver's log. */
  log?: { nearMjd?: number };
  /** NaN when its first bytes do not tell. */
  fromMjd: number;
  toMjd: number;
}

/** Navigation files may begin with records for the evening before. */
const NAVIGATION_LEAD_S = 4 * 3600;

/** Undefined, with a warning, when a file is damaged or unreadable: the others still get their turn. */
export function attempt<Result>(file: string, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    warn(problemOf(error, file));
    return undefined;
  }
}

export function readInput({ path, name }: Input): Source {
  return memberNamed(readSources(path, warn), name);
}

export function readObservationInput(input: Input, filter: ObservationFilter): Observations {
  const { path, name, log } = input;
  if (log) return readReceiverLog(readInput(input), warn, filter, log.nearMjd);
  const read = (source: Source, warnOfFile = warn): Observations => readObservations(source, warnOfFile, filter);
  return (name === path ? readWindowed(path, name, read, warn) : undefined) ?? read(readInput(input));
}

/** A log's station and date may stand anywhere in it, or only in the products beside it. */
function describeLog(input: Input, inputs: Input[], logDate?: string): Input {
  const source = memberNamed(
    readSources(input.path, () => undefined),
    input.name,
  );
  const nearMjd = nearMjdOfLog(
    source,
    logDate,
    inputs.filter(({ kind }) => kind !== "observations"),
  );
  const { header, firstSecond } = summariseLog(source, nearMjd);
  return {
    ...input,
    log: { nearMjd },
    station: stationName(input.name, header),
    ...daysBetween(firstSecond, firstSecond),
  };
}

function recognise(head: Source): Omit<Input, "path" | "name"> | undefined {
  if (isObservationFile(head)) {
    const { header, firstSecond = NaN } = readObservationHeader(head);
    return { kind: "observations", station: stationName(head.name, header), ...daysBetween(firstSecond, firstSecond) };
  }
  if (isReceiverLog(head)) return { kind: "observations", log: {}, fromMjd: NaN, toMjd: NaN };
  const text = headText(head.bytes, head.bytes.length);
  if (isNavigation(text)) {
    const startS = navigationStartS(head) ?? NaN;
    return { kind: "navigation", ...daysBetween(startS, startS + NAVIGATION_LEAD_S) };
  }
  const product = summariseProduct(text);
  return product?.kind === "sp3"
    ? { kind: "sp3", ...daysBetween(product.fromGpsSecond, product.toGpsSecond) }
    : undefined;
}

/** Other files are passed over: in silence when they lie in a folder, with a warning when they were named. */
export function findInputs(paths: string[], logDate?: string): Input[] {
  const inputs: Input[] = findFiles(paths, warn).flatMap(({ path, isNamed }) => {
    const heads = attempt(path, () => peek(path, HEADER_PEEK_BYTES)) ?? [];
    return heads.flatMap((head) => {
      const found = attempt(head.name, () => recognise(head) ?? null);
      if (found === null && isNamed && heads.length === 1) {
        const cause = "This is not RINEX observations, navigation or SP3 orbits, and was passed over.";
        warn(receiverFileProblem(head) ?? { file: head.name, cause, remedy: "Leave it out." });
      }
      return found ? { ...found, path, name: head.name } : [];
    });
  });
  return inputs.flatMap((input) =>
    input.log ? (attempt(input.name, () => describeLog(input, inputs, logDate)) ?? []) : input,
  );
}
