// What the downloads' folder remembers: where each file came from, and which URLs had nothing lately.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { isoTime, mjdFromUnixMs, MS_PER_DAY, MS_PER_HOUR } from "../time/calendar.js";
import { digestOf } from "./check-download.js";

const FORMAT_VERSION = 1;
const SOURCES_FILE = ".sources.jsonl";
const ABSENT_FILE = ".not-published.json";
/** Final products come up to three weeks late, and monthly ones later still. */
const RECENT_DAYS = 45;
/** All that a killed run forgets. */
const SAVE_AFTER_MS = 1000;

/** How long an answer about a day's file is believed. */
export function trustMs(mjd: number, nowMs: number): number {
  return mjdFromUnixMs(nowMs) - mjd < RECENT_DAYS ? 6 * MS_PER_HOUR : 30 * MS_PER_DAY;
}

/** A query may hold a key, so it is never stored. */
const withoutQuery = (url: string): string => url.replace(/\?.*/s, "");
export const keyOf = (url: string): string => digestOf([Buffer.from(url)]).slice(0, 16);

function readExpiries(path: string): [string, number][] {
  try {
    const { version, untilMs } = JSON.parse(readFileSync(path, "utf8"));
    return version === FORMAT_VERSION ? Object.entries(untilMs) : [];
  } catch {
    // Absent or damaged, it costs only the asking again.
    return [];
  }
}

/** Whether `fetch` put the file there, and not the user. */
export function wasDownloaded(folder: string, path: string): boolean {
  const [sources, file] = [join(folder, SOURCES_FILE), relative(folder, path).replaceAll(sep, "/")];
  return existsSync(sources) && readFileSync(sources, "utf8").includes(`"file":${JSON.stringify(file)}`);
}

export class Ledger {
  private readonly folder: string;
  private readonly nowMs: number;
  private readonly absentUntilMs: Map<string, number>;
  private dueSave?: NodeJS.Timeout;

  constructor(folder: string, nowMs: number, forget: boolean) {
    this.folder = folder;
    this.nowMs = nowMs;
    const expiries = forget ? [] : readExpiries(join(folder, ABSENT_FILE));
    this.absentUntilMs = new Map(expiries.filter(([, untilMs]) => untilMs > nowMs));
  }

  /** A year's file that was missed for an old day is not taken as missing for as long when a recent day wants it. */
  isAbsent(url: string, mjd: number): boolean {
    return (this.absentUntilMs.get(keyOf(url)) ?? Infinity) <= this.nowMs + trustMs(mjd, this.nowMs);
  }

  noteAbsent(url: string, mjd: number): void {
    this.absentUntilMs.set(keyOf(url), this.nowMs + trustMs(mjd, this.nowMs));
    this.dueSave ??= setTimeout(() => {
      try {
        this.save();
      } catch {
        // The last save of the run meets the same fault, and reports it.
      }
    }, SAVE_AFTER_MS);
  }

  noteSource(file: string, url: string, sha256: string): void {
    const entry = { version: FORMAT_VERSION, file, url: withoutQuery(url), time: isoTime(this.nowMs), sha256 };
    appendFileSync(join(this.folder, SOURCES_FILE), `${JSON.stringify(entry)}\n`);
  }

  save(): void {
    if (!this.dueSave) return;
    clearTimeout(this.dueSave);
    mkdirSync(this.folder, { recursive: true });
    const content = { version: FORMAT_VERSION, untilMs: Object.fromEntries(this.absentUntilMs) };
    writeFileAtomic.sync(join(this.folder, ABSENT_FILE), JSON.stringify(content));
    this.dueSave = undefined;
  }
}
