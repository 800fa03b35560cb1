// Brings one URL's file into the downloads' folder: to a hidden place first, and under its name once it is checked.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Readable } from "node:stream";
import writeFileAtomic from "write-file-atomic";
import { mjdFromUnixMs, MS_PER_DAY } from "../time/calendar.js";
import { ARCHIVE_RULES } from "./catalogue.js";
import { checkDownload, type CheckedDownload } from "./check-download.js";
import type { LocalFiles } from "./local-files.js";
import { bodyText, isLoginPage, saveBody } from "./http/bodies.js";
import type { Client } from "./http/client.js";
import { keyOf, Ledger, trustMs } from "./ledger.js";
import { Refusal } from "./refusal.js";
import { fileNameOf, matchesIn, namesDataFiles, type Candidate, type WantedFile } from "./template.js";

const STAGING_PREFIX = ".part-";
const LISTINGS_KEPT = 64;
const LIST_KEPT_MS = 7 * MS_PER_DAY;
/** These may hold a year, a site's whole record or a frame's antennas, and grow in place. */
const GROWING_KINDS = ["delays", "soundings", "weather", "antennas"];

interface DownloaderOptions {
  folder: string;
  nowMs: number;
  /** Ask again where the ledger says that there was nothing. */
  retry: boolean;
  client: Client;
  local: LocalFiles;
  onFile(path: string, host: string): void;
}

function remembered<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  const value = values.get(key) ?? make();
  values.set(key, value);
  return value;
}

export class Downloader {
  private readonly options: DownloaderOptions;
  private readonly ledger: Ledger;
  /** A file that serves many days is asked for once. */
  private readonly downloads = new Map<string, Promise<void>>();
  private readonly listings = new Map<string, Promise<string>>();

  constructor(options: DownloaderOptions) {
    this.options = options;
    this.ledger = new Ledger(options.folder, options.nowMs, options.retry);
  }

  /** Throws a Refusal, unless the file is now among the local ones. */
  async get(candidate: Candidate, wanted: WantedFile): Promise<void> {
    const { url, listingUrl, folder, name } = candidate;
    await this.unlessAbsent(url, wanted.mjd, async () => {
      const [found] = listingUrl ? matchesIn(await this.text(listingUrl, candidate, namesDataFiles), url) : [url];
      if (!found) throw new Refusal("not published", url);
      const file = `${folder}/${name ?? fileNameOf(found)}`;
      if (!this.downloads.has(found) && this.isFresh(file, wanted)) return;
      await remembered(this.downloads, found, () => this.download({ ...candidate, url: found }, file, wanted));
    });
  }

  /** A list of sites is some megabytes and changes slowly, so a hidden copy serves for a week. */
  async siteList(candidate: Candidate, isSound: (page: string) => boolean): Promise<string> {
    const { folder, nowMs, retry } = this.options;
    const path = join(folder, `.list-${keyOf(candidate.url)}`);
    if (!retry && this.ageMs(path) < LIST_KEPT_MS) return readFileSync(path, "utf8");
    const list = await this.unlessAbsent(candidate.url, mjdFromUnixMs(nowMs), () =>
      this.text(candidate.url, candidate, isSound),
    );
    mkdirSync(folder, { recursive: true });
    await writeFileAtomic(path, list);
    return list;
  }

  private text(url: string, { archive }: Candidate, isSound: (page: string) => boolean): Promise<string> {
    if (this.listings.size > LISTINGS_KEPT) this.listings.delete([...this.listings.keys()][0]);
    const take = async (body: Readable): Promise<string> => {
      const page = await bodyText(body, url);
      if (isLoginPage(page)) throw new Refusal("login needed", url, "a login page", { isOfHost: true });
      if (!isSound(page)) throw new Refusal("bad content", url, "A list of its files or sites names none.");
      return page;
    };
    return remembered(this.listings, url, () => this.options.client.get(url, take, archive && ARCHIVE_RULES[archive]));
  }

  /** Saves the ledger, and clears away what a killed run left. */
  finish(): void {
    const { folder } = this.options;
    this.ledger.save();
    if (!statSync(folder, { throwIfNoEntry: false })) return;
    for (const name of readdirSync(folder).filter((entry) => entry.startsWith(STAGING_PREFIX))) {
      if (this.ageMs(join(folder, name)) > MS_PER_DAY) rmSync(join(folder, name), { recursive: true, force: true });
    }
  }

  private ageMs(path: string): number {
    return this.options.nowMs - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity);
  }

  private async unlessAbsent<Result>(url: string, mjd: number, ask: () => Promise<Result>): Promise<Result> {
    if (this.ledger.isAbsent(url, mjd)) throw new Refusal("not published", url);
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === "not published")) throw error;
      this.ledger.noteAbsent(url, mjd);
      // The ledger answers from here on.
      this.downloads.delete(url);
      throw error;
    }
  }

  /** A growing file that came lately, and still lacks the day, would lack it again. Each day judges for itself. */
  private isFresh(file: string, { kind, mjd }: WantedFile): boolean {
    const { folder, nowMs, retry, local } = this.options;
    const path = join(folder, file);
    return GROWING_KINDS.includes(kind) && !retry && this.ageMs(path) < trustMs(mjd, nowMs) && local.hasPath(path);
  }

  private async download({ url, archive, order }: Candidate, file: string, wanted: WantedFile): Promise<void> {
    const { folder, client, local, onFile } = this.options;
    const path = join(folder, file);
    const take = async (body: Readable): Promise<CheckedDownload> => {
      mkdirSync(folder, { recursive: true });
      const staging = mkdtempSync(join(folder, STAGING_PREFIX));
      try {
        // Readers learn the station from the file's name, so it has that name from the start.
        const staged = join(staging, basename(file));
        await saveBody(body, url, staged);
        const checked = await checkDownload(staged, url, wanted);
        mkdirSync(dirname(path), { recursive: true });
        renameSync(staged, path);
        return checked;
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    };
    const { contents, sha256 } = await client.get(
      (await order?.(client)) ?? url,
      take,
      archive && ARCHIVE_RULES[archive],
    );
    this.ledger.noteSource(file, url, sha256);
    const moved = <Item>(item: Item): Item => ({ ...item, path });
    local.add({ files: contents.files.map(moved), series: contents.series.map(moved) });
    onFile(path, new URL(url).host);
  }
}
