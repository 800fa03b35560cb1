// One run of `fetch`: tries each want's URLs in turn, and keeps what could not be had.
import type { FetchSettings } from "../study/settings/fetch-schema.js";
import { TEMPLATES, type StationKind, type Template } from "./catalogue.js";
import type { Downloader } from "./downloader.js";
import type { Holdings } from "./holdings.js";
import { Refusal } from "./refusal.js";
import { candidatesFor, type Want } from "./template.js";

export interface Miss {
  want: Want;
  /** One for each host and kind of refusal. */
  refusals: Refusal[];
}

/** In a dry run, URLs are only named. */
export type Courier = Downloader | ((url: string) => void);

export class Errand {
  readonly settings: FetchSettings;
  readonly holdings: Holdings;
  readonly misses: Miss[] = [];
  /** Bad content is worth telling of even when another archive had the file. */
  readonly badContent = new Set<Refusal>();
  private readonly courier: Courier;
  /** A long study meets the same refusal many thousands of times. */
  private readonly distinct = new Map<string, Refusal>();

  constructor(settings: FetchSettings, holdings: Holdings, courier: Courier) {
    this.settings = settings;
    this.holdings = holdings;
    this.courier = courier;
  }

  get isDry(): boolean {
    return typeof this.courier === "function";
  }

  skips(kind: Want["kind"]): boolean {
    return this.settings.skip?.includes(kind) ?? false;
  }

  templates(kind: StationKind): Template[] {
    return this.settings.urls?.[kind] ?? TEMPLATES[kind];
  }

  /** Whether some URL gave what `isMet` looks for. Why the others did not is added to `refusals`. */
  async tryFor(
    want: Want,
    templates: Template[],
    refusals: Refusal[],
    isMet = (): boolean => this.holdings.has(want),
  ): Promise<boolean> {
    const { courier } = this;
    for (const candidate of this.skips(want.kind) ? [] : candidatesFor(want, templates, this.settings)) {
      if (typeof courier === "function") {
        courier(candidate.url);
        continue;
      }
      const hasArrived = await this.attempt(
        courier.get(candidate, want).then(() => true),
        refusals,
      );
      if (hasArrived && isMet()) return true;
      if (hasArrived) this.note(new Refusal("not published", candidate.url), refusals);
    }
    return false;
  }

  /** Gets what the study does not have yet, or notes it as missed. */
  async obtain(want: Want, templates: Template[]): Promise<void> {
    const refusals: Refusal[] = [];
    if (!this.holdings.has(want) && !(await this.tryFor(want, templates, refusals))) this.miss(want, refusals);
  }

  async page(want: Want, templates: Template[]): Promise<string | undefined> {
    const refusals: Refusal[] = [];
    for (const { url } of candidatesFor(want, templates, this.settings)) {
      const page =
        typeof this.courier === "function"
          ? void this.courier(url)
          : await this.attempt(this.courier.text(url), refusals);
      if (page !== undefined) return page;
    }
    return void this.miss(want, refusals);
  }

  miss(want: Want, refusals: Refusal[]): void {
    if (refusals.length > 0) this.misses.push({ want, refusals });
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
