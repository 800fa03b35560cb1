// One run of `fetch`: tries each wanted file's URLs in turn, and keeps what could not be had.
import pLimit from "p-limit";
import type { FetchSettings } from "../study/settings/fetch-schema.js";
import { type SiteList, type Template, type TemplateKind, TEMPLATES, withBuiltIn } from "./catalogue.js";
import type { Downloader } from "./downloader.js";
import type { LocalFiles } from "./local-files.js";
import { Refusal } from "./refusal.js";
import { type ListedSite, readSiteList } from "./site-lists.js";
import { type Candidate, candidatesFor, type WantedFile } from "./template.js";

/** Each host's connections have their own, lower limit. */
const TASKS_AT_ONCE = 6;
const LISTED = { soundingSites: "soundings", delaySites: "delays", weatherSites: "weather" } as const;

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
  /** Bad content is worth telling of even when another archive had the file. */
  readonly badContent = new Set<Refusal>();
  /** What else the user should know. */
  readonly notes = new Set<string>();
  private readonly missed: Miss[] = [];
  private readonly tasks = new Map<string, Promise<unknown>>();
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

  /** Without the days that a year's file, taken again for a later day, brought after all. */
  get misses(): Miss[] {
    return this.missed.filter(({ wanted }) => wanted.kind !== "delays" || !this.local.has(wanted));
  }

  skips(kind: WantedFile["kind"]): boolean {
    return this.settings.skip?.includes(kind) ?? false;
  }

  templates(kind: TemplateKind): Template[] {
    return withBuiltIn(this.settings.urls?.[kind], TEMPLATES[kind]);
  }

  /** Several at once, but in their order in a dry run. */
  forEach<Item, Result>(items: Item[], task: (item: Item) => Promise<Result>): Promise<Result[]> {
    const limit = pLimit(this.isDry ? 1 : TASKS_AT_ONCE);
    return Promise.all(items.map((item) => limit(task, item))).finally(() => limit.clearQueue());
  }

  /** For what many days share. */
  once<Result>(name: string, task: () => Promise<Result>): Promise<Result> {
    if (!this.tasks.has(name)) this.tasks.set(name, task());
    return this.tasks.get(name) as Promise<Result>;
  }

  tryFor(wanted: WantedFile, templates: Template[], refusals: Refusal[], isMet?: () => boolean): Promise<boolean> {
    return this.tryEach(wanted, candidatesFor(wanted, templates, this.settings), refusals, isMet);
  }

  /** Whether some URL gave what `isMet` looks for. Why the others did not is added to `refusals`. */
  async tryEach(
    wanted: WantedFile,
    candidates: Candidate[],
    refusals: Refusal[],
    isMet = (): boolean => this.local.has(wanted),
  ): Promise<boolean> {
    const { transfer } = this;
    for (const candidate of this.skips(wanted.kind) ? [] : candidates) {
      if (typeof transfer === "function") {
        transfer(candidate.url);
        continue;
      }
      const hasArrived = await this.attempt(
        transfer.get(candidate, wanted).then(() => true),
        candidate,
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

  isOn(kind: SiteList): boolean {
    return this.listAddresses(kind).length > 0;
  }

  /** Undefined when no archive gives the list. */
  sites(kind: SiteList): Promise<ListedSite[] | undefined> {
    return this.once(kind, async () => {
      const { transfer } = this;
      const refusals: Refusal[] = [];
      for (const candidate of this.listAddresses(kind)) {
        if (typeof transfer === "function") {
          transfer(candidate.url);
          continue;
        }
        const isSound = (page: string): boolean => readSiteList(kind, page).length > 0;
        const page = await this.attempt(transfer.siteList(candidate, isSound), candidate, refusals);
        if (page !== undefined) return readSiteList(kind, page);
      }
      // Nevada's files are checked for their position, so its list is not missed.
      if (kind !== "delaySites") this.miss({ kind: LISTED[kind], mjd: NaN, name: "(the list of sites)" }, refusals);
      return undefined;
    });
  }

  miss(wanted: WantedFile, refusals: Refusal[]): void {
    if (refusals.length > 0) this.missed.push({ wanted, refusals });
  }

  private listAddresses(kind: SiteList): Candidate[] {
    return candidatesFor({ kind: LISTED[kind], mjd: 0 }, this.templates(kind), this.settings);
  }

  private async attempt<Result>(
    work: Promise<Result>,
    { archive }: Candidate,
    refusals: Refusal[],
  ): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      error.archive ??= archive;
      return void this.note(error, refusals);
    }
  }

  private note(refusal: Refusal, refusals: Refusal[]): void {
    if (refusal.kind === "bad content") this.badContent.add(refusal);
    const key = `${refusal.kind} ${refusal.host} ${refusal.archive}`;
    const first = this.distinct.get(key) ?? refusal;
    this.distinct.set(key, first);
    if (!refusals.includes(first)) refusals.push(first);
  }
}
