// Brings one URL's file into the downloads' folder: to a hidden place first, and under its name once it is checked.
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { MS_PER_DAY } from "../time/calendar.js";
import { checkDownload } from "./check-download.js";
import type { LocalFiles } from "./local-files.js";
import { bodyText, isLoginPage, saveBody } from "./http/bodies.js";
import type { Client } from "./http/client.js";
import { Ledger, trustMs } from "./ledger.js";
import { Refusal } from "./refusal.js";
import { fileNameOf, matchesIn, type Candidate, type WantedFile } from "./template.js";

const STAGING_PREFIX = ".part-";
const LISTINGS_KEPT = 64;
/** These hold a year, or a site's whole record, and grow in place. */
const GROWING_KINDS = ["delays", "soundings"];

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

  /** Throws a Refusal, unless the file is now among the local. */
  async get({ url, listingUrl, folder }: Candidate, wanted: WantedFile): Promise<void> {
    await this.unlessAbsent(url, wanted.mjd, async () => {
      const [found] = listingUrl ? matchesIn(await this.text(listingUrl), url) : [url];
      if (!found) throw new Refusal("not published", url);
      await remembered(this.downloads, found, () => this.download(found, `${folder}/${fileNameOf(found)}`, wanted));
    });
  }

  /** A listing, or another small page that is not kept. */
  text(url: string): Promise<string> {
    if (this.listings.size > LISTINGS_KEPT) this.listings.delete([...this.listings.keys()][0]);
    return remembered(this.listings, url, () =>
      this.options.client.get(url, async (body) => {
        const page = await bodyText(body, url);
        if (isLoginPage(page)) throw new Refusal("login needed", url, "a login page", { isOfHost: true });
        return page;
      }),
    );
  }

  /** Saves the ledger, and clears away what a killed run left. */
  finish(): void {
    const { folder, nowMs } = this.options;
    this.ledger.save();
    if (!statSync(folder, { throwIfNoEntry: false })) return;
    for (const name of readdirSync(folder).filter((entry) => entry.startsWith(STAGING_PREFIX))) {
      const changedMs = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? nowMs;
      if (nowMs - changedMs > MS_PER_DAY) rmSync(join(folder, name), { recursive: true, force: true });
    }
  }

  private async unlessAbsent(url: string, mjd: number, ask: () => Promise<void>): Promise<void> {
    if (this.ledger.isAbsent(url)) throw new Refusal("not published", url);
    try {
      await ask();
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === "not published")) throw error;
      this.ledger.noteAbsent(url, mjd);
      // The ledger answers from here on.
      this.downloads.delete(url);
      throw error;
    }
  }

  /** A growing file that came lately, and still lacks the day, would lack it again. */
  private isFresh(path: string, { kind, mjd }: WantedFile): boolean {
    const { nowMs, retry, local } = this.options;
    const isHeld = GROWING_KINDS.includes(kind) && local.series.some((part) => part.path === path);
    return isHeld && !retry && nowMs - statSync(path).mtimeMs < trustMs(mjd, nowMs);
  }

  private async download(url: string, file: string, wanted: WantedFile): Promise<void> {
    const { folder, client, local, onFile } = this.options;
    const path = join(folder, file);
    if (this.isFresh(path, wanted)) return;
    const { contents, sha256 } = await client.get(url, async (body) => {
      mkdirSync(folder, { recursive: true });
      const staging = mkdtempSync(join(folder, STAGING_PREFIX));
      try {
        // Readers learn the station from the file's name, so it has that name from the start.
        const staged = join(staging, fileNameOf(url));
        await saveBody(body, url, staged);
        const checked = await checkDownload(staged, url, wanted);
        mkdirSync(dirname(path), { recursive: true });
        renameSync(staged, path);
        return checked;
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    });
    this.ledger.noteSource(file, url, sha256);
    const moved = <Item>(item: Item): Item => ({ ...item, path });
    local.add({ files: contents.files.map(moved), series: contents.series.map(moved) });
    onFile(path, new URL(url).host);
  }
}
