// One run of `fetch`: tries each wanted's URLs in turn, and keeps what could not be had.
import type { FetchSettings } from "../study/settings/fetch-schema.js";
import { TEMPLATES, type StationKind, type Template } from "./catalogue.js";
import type { Downloader } from "./downloader.js";
import type { LocalFiles } from "./local-files.js";
import { Refusal } from "./refusal.js";
import { candidatesFor, type WantedFile } from "./template.js";

export interface Miss {
  wanted: WantedFile;
  /** One for each host and kind of refusal. */
  refusals: Refusal[];
}

/** In a dry run, URLs are only named. */
export type Transfer = Downloader | ((url: string) => void);

export class FetchRun {
  readonly settings: FetchSettings;
  readonly local: LocalFiles;
  readonly misses: Miss[] = [];
  /** Bad content is worth telling of even when another archive had the file. */
  readonly badContent = new Set<Refusal>();
  private readonly transfer: Transfer;
  /** A long study meets the same refusal many thousands of times. */
  private readonly distinct = new Map<string, Refusal>();

  constructor(settings: FetchSettings, local: LocalFiles, transfer: Transfer) {
    this.settings = settings;
    this.local = local;
    this.transfer = transfer;
  }

  get isDry(): boolean {
    return typeof this.transfer === "function";
  }

  skips(kind: WantedFile["kind"]): boolean {
    return this.settings.skip?.includes(kind) ?? false;
  }

  templates(kind: StationKind): Template[] {
    return this.settings.urls?.[kind] ?? TEMPLATES[kind];
  }

  /** Whether some URL gave what `isMet` looks for. Why the others did not is added to `refusals`. */
  async tryFor(
    wanted: WantedFile,
    templates: Template[],
    refusals: Refusal[],
    isMet = (): boolean => this.local.has(wanted),
  ): Promise<boolean> {
    const { transfer } = this;
    for (const candidate of this.skips(wanted.kind) ? [] : candidatesFor(wanted, templates, this.settings)) {
      if (typeof transfer === "function") {
        transfer(candidate.url);
        continue;
      }
      const hasArrived = await this.attempt(
        transfer.get(candidate, wanted).then(() => true),
        refusals,
      );
      if (hasArrived && isMet()) return true;
      if (hasArrived) this.note(new Refusal("not published", candidate.url), refusals);
    }
    return false;
  }

  /** Gets what the study does not have yet, or notes it as missed. */
  async obtain(wanted: WantedFile, templates: Template[]): Promise<void> {
    const refusals: Refusal[] = [];
    if (!this.local.has(wanted) && !(await this.tryFor(wanted, templates, refusals))) this.miss(wanted, refusals);
  }

  async page(wanted: WantedFile, templates: Template[]): Promise<string | undefined> {
    const refusals: Refusal[] = [];
    for (const { url } of candidatesFor(wanted, templates, this.settings)) {
      const page =
        typeof this.transfer === "function"
          ? void this.transfer(url)
          : await this.attempt(this.transfer.text(url), refusals);
      if (page !== undefined) return page;
    }
    return void this.miss(wanted, refusals);
  }

  miss(wanted: WantedFile, refusals: Refusal[]): void {
    if (refusals.length > 0) this.misses.push({ wanted, refusals });
  }

  private async attempt<Result>(work: Promise<Result>, refusals: Refusal[]): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void this.note(error, refusals);
    }
  }

  private note(refusal: Refusal, refusals: Refusal[]): void {
    if (refusal.kind === "bad content") this.badContent.add(refusal);
    const key = `${refusal.kind} ${refusal.host}`;
    const first = this.distinct.get(key) ?? refusal;
    this.distinct.set(key, first);
    if (!refusals.includes(first)) refusals.push(first);
  }
}
