// The kinds of value that several parts of study.yaml share.
import { z } from "zod";
import { mjdFromCivil } from "../../time/calendar.js";
import { periodMs, unixMsFromSetting } from "./dates.js";

function dateExists(text: string): boolean {
  const [year, month, day] = text.slice(0, 10).split("-").map(Number);
  return !Number.isNaN(mjdFromCivil(year, month, day) + unixMsFromSetting(text));
}

function timeLike(pattern: RegExp, example: string): z.ZodString {
  return z
    .string({ error: `Write it year first, as in ${example}.` })
    .regex(pattern, { error: `Write it year first, as in ${example}.`, abort: true })
    .refine(dateExists, { error: "There is no such date.", abort: true });
}

export const date = timeLike(/^\d{4}-\d\d-\d\d$/, "2011-01-31");
export const dateOrTime = timeLike(
  /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?(Z|[+-]\d\d:\d\d)?)?$/,
  "2011-01-31 or 2011-01-31T18:00",
).overwrite((text) => text.replace(" ", "T"));

export function isInOrder(period: { from?: string; to?: string }): boolean {
  const { fromMs, toMs } = periodMs(period);
  return !(fromMs > toMs);
}

export const OUT_OF_ORDER = { error: "It lies before `from`: swap the two.", path: ["to"] };

export const stationName = z.string().trim().min(1).toUpperCase();

export const vector = z.tuple([z.number(), z.number(), z.number()]);
