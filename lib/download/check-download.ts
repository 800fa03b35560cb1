// A download is kept only if the study's own readers find in it what was asked for.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import { readSources } from "../study/disk/read-files.js";
import { InputError } from "../formats/problem.js";
import { MemoryStore } from "../study/cache/store.js";
import type { Inventory } from "../study/inventory/inventory.js";
import { readInput } from "../study/inventory/read-input.js";
import { surveyFile } from "../study/inventory/survey.js";
import { isoDate } from "../time/calendar.js";
import { isLoginPage } from "./http/bodies.js";
import { isElsewhere, positionIn } from "./local-files.js";
import { Refusal } from "./refusal.js";
import { describeLocation } from "./site-lists.js";
import type { WantedFile } from "./template.js";

const PAGE_BYTES = 200_000;

export interface CheckedDownload {
  contents: Inventory;
  /** Of the expanded content, since mirrors compress the same file differently. */
  sha256: string;
}

export function digestOf(parts: Uint8Array[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

/** Files of a year or of a month need not reach the day: they grow, and a station has gaps. */
function faultOf({ files, series }: Inventory, wanted: WantedFile): string | undefined {
  const { kind, mjd, station, alias, service } = wanted;
  if (service)
    return series.some((part) => part.kind === kind || part.kind === "reanalysis") ? undefined : "It holds no weather.";
  const ofKind = [...files, ...series].filter((item) => item.kind === kind);
  if (ofKind.length === 0) return `It holds no ${kind}.`;
  const ofStation = ofKind.filter(
    (item) => station === undefined || [undefined, station, alias].includes(item.station),
  );
  if (ofStation.length === 0) return `It is for ${ofKind[0].station}, not ${station}.`;
  const far = ofStation.every((item) => isElsewhere(item, wanted)) && positionIn(ofStation[0]);
  if (far) return `It is of another station of that name, at ${describeLocation(far)}.`;
  const isOfDay = (item: (typeof ofKind)[number]): boolean =>
    "mjds" in item ? kind !== "weather" || item.mjds.includes(mjd) : item.fromMjd <= mjd && mjd <= item.toMjd;
  return kind === "poles" || ofStation.some(isOfDay) ? undefined : `It does not cover ${isoDate(mjd)}.`;
}

async function inspect(path: string, wanted: WantedFile): Promise<CheckedDownload | string> {
  // With no one to warn, a stream that is cut short is an error.
  const sha256 = digestOf(readSources(path).map(({ bytes }) => bytes));
  const { inputs, series, problems } = await surveyFile({ path }, new MemoryStore());
  const files = inputs
    .map((input) => ({ ...input, path, signature: "", rank: 0 }))
    .filter((file) => file.kind !== wanted.kind || readInput(file, (problem) => problems.push(problem)) !== undefined);
  const contents = { files, series: series.map((part) => ({ ...part, path })) };
  const fault = faultOf(contents, wanted);
  return fault === undefined ? { contents, sha256 } : [fault, problems.at(-1)?.cause].filter(Boolean).join(" ");
}

/** Throws a Refusal. */
export async function checkDownload(path: string, url: string, wanted: WantedFile): Promise<CheckedDownload> {
  const verdict = await inspect(path, wanted).catch((error: unknown) => {
    if (error instanceof InputError) return error.problem.cause;
    throw error;
  });
  if (typeof verdict !== "string") return verdict;
  const opening = await text(createReadStream(path, { end: PAGE_BYTES }));
  if (isLoginPage(opening)) throw new Refusal("login needed", url, "a login page", { isOfHost: true });
  // A weather station without a barometer is no fault of the archive's, and is remembered like an absent file.
  if (wanted.service && /no pressure|no reports/.test(verdict)) throw new Refusal("not published", url);
  throw new Refusal("bad content", url, `${basename(path)}: ${verdict}`);
}
