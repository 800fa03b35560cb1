// The frames around a page's charts and numbers. Whatever `html` is given stays text, so users' names are safe in it.
import { FLAG, formatCsv, hasWater, loadStudy, REJECTING_FLAGS } from "gnss-vapor/browser";
import type { CsvRow, SiteStation, SiteStudy, Water } from "gnss-vapor/browser";
import { html } from "npm:htl";
import type { DatesInput } from "./inputs.js";
import { t, WORDS } from "./language.js";
import { brushDates, standaloneSvg, swatch, SWATCH_WIDTH, type Chart, type LegendEntry } from "./marks.js";

/** Lets a list hold `condition && item`. */
type Absent = false | undefined | null;
const present = <Item>(items: readonly (Item | Absent)[]): Item[] => items.filter(Boolean) as Item[];

/** Hides the section, paragraph or cell that it stands in, unless the condition holds. */
export function onlyIf(condition: unknown): HTMLElement {
  return html`<span hidden class=${condition ? null : "absent"}></span>`;
}

/** For a cell with nothing to show. Framework keeps a cell's old output until it displays something new. */
export function nothing(): HTMLElement {
  return onlyIf(false);
}

const MEDIA_TYPES = { csv: "text/csv", svg: "image/svg+xml" };
const KEEP_FILE_MS = 60_000;

/** What a download is of. */
interface Subject {
  /** In English and kebab-case, unique on its page: the card's `data-card` and the name of its downloads. */
  name: string;
  title: string;
  /** Takes the title's place in downloads, where the headings around the card are not there to explain it. */
  fullTitle?: string;
  /** The station whose data the card shows. */
  station?: string;
}

type Origin = Pick<SiteStudy, "title" | "simulated">;
let pageOrigin: Origin | undefined;

/** For a page whose data is not the study's: what its downloads say of themselves. */
export function setOrigin(origin: Origin): void {
  pageOrigin = origin;
}

export function fileName(study: Origin, { name, station }: Subject, extension: string): string {
  const parts = [study.simulated && "simulated", station, name].filter(Boolean);
  return `${parts.join("-").replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;
}

export function downloadButton(
  heading: Subject,
  extension: keyof typeof MEDIA_TYPES,
  content: (study: Origin) => string | Promise<string>,
): HTMLElement {
  const save = async (): Promise<void> => {
    const study = pageOrigin ?? (await loadStudy());
    const file = new Blob([await content(study)], { type: `${MEDIA_TYPES[extension]};charset=utf-8` });
    const url = URL.createObjectURL(file);
    html`<a href=${url} download=${fileName(study, heading, extension)}></a>`.click();
    setTimeout(() => URL.revokeObjectURL(url), KEEP_FILE_MS);
  };
  const format = extension.toUpperCase();
  const label = `${t("Download", "Descargar")} ${format}: ${heading.fullTitle ?? heading.title}`;
  return html`<button type="button" data-download=${extension} aria-label=${label} title=${label} onclick=${save}>
    ${format}
  </button>`;
}

/** The rows are an array, or a table of Arquero. */
export function csvButton(heading: Subject, rows: () => Iterable<CsvRow>): HTMLElement {
  const { station } = heading;
  const withStation = (row: CsvRow): CsvRow => (station ? { station, ...row } : row);
  return downloadButton(heading, "csv", (study) => formatCsv(Array.from(rows(), withStation), study.simulated));
}

function svgButton(heading: Subject, legend: LegendEntry[], chart: () => SVGSVGElement): HTMLElement {
  return downloadButton(heading, "svg", (study) => {
    const source = [study.simulated && WORDS.simulated, study.title, heading.station].filter(Boolean).join(" · ");
    return standaloneSvg(chart(), { title: heading.fullTitle ?? heading.title, notes: [source], legend });
  });
}

export interface CardHeading extends Subject {
  /** One sentence on how to read the card. */
  subtitle?: string;
  /** For a card that a function draws: the `data-code` of the `shared-code` element around that function's cell. */
  code?: string;
}

type CardPart = Node | string | null | undefined;
/** A flat list at most: one inside another would be printed as text. */
type CardBody = CardPart | CardPart[];

/** Framework puts the code of an `echo` cell after its output. The style sheet folds it, and shows this button. */
function codeButton(): HTMLElement {
  const button = html`<button type="button" class="unfold" aria-expanded="false">${t("Code", "Código")}</button>`;
  const cell = (): Element | null => button.closest(".observablehq--block");
  const tell = (): void => void (button.ariaExpanded = String(cell()?.classList.contains("unfolded")));
  button.onfocus = tell;
  button.onclick = () => (cell()?.classList.toggle("unfolded"), tell());
  return button;
}

/** Unfolds, inside the card, a cell that several cards share. */
function sharedCodeButton(code: string): HTMLElement {
  const button = html`<button type="button" class="unfold shared" aria-expanded="false">
    ${t("Code", "Código")}
  </button>`;
  let copy: Element | undefined;
  button.onclick = () => {
    copy ??= document.querySelector(`[data-code=${code}] pre`)?.cloneNode(true) as Element;
    if (copy.isConnected) copy.remove();
    else button.closest(".card")?.append(copy);
    button.ariaExpanded = String(copy.isConnected);
  };
  return button;
}

const cardsOutOfWindow = new Map<string | null, Element>();
const windowWatcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries.filter((entry) => entry.target.isConnected)) {
    if (isIntersecting) cardsOutOfWindow.delete(target.getAttribute("data-card"));
    else cardsOutOfWindow.set(target.getAttribute("data-card"), target);
  }
});

export function card(heading: CardHeading, body: CardBody, actions: Element[] = []): HTMLElement {
  const section = html`<section class="card" data-card=${heading.name}>
    <header>
      <h2>${heading.title}</h2>
      <div class="actions">${heading.code ? sharedCodeButton(heading.code) : codeButton()}${actions}</div>
      ${heading.subtitle && html`<p>${heading.subtitle}</p>`}
    </header>
    ${body}
  </section>`;
  windowWatcher.observe(section);
  return section;
}

/** Takes the place of a card that has nothing to show. The message says why, and which files would fill it. */
export function emptyCard(heading: CardHeading, message: string): HTMLElement {
  return card({ name: heading.name, title: heading.title }, html`<p class="empty">${message}</p>`);
}

function whyNoWater(station: SiteStation, water: Water | undefined): string {
  if (!station.period || !water)
    return t(
      "There are no delays here. Add RINEX observations with their SP3 orbits, clocks and ANTEX file to the study, " +
        "or delay files (SINEX_TRO, GAMIT, SuomiNet or CSV), and build it again.",
      "Aquí no hay retardos. Añada al estudio observaciones RINEX con sus órbitas SP3, relojes y archivo ANTEX, " +
        "o archivos de retardos (SINEX_TRO, GAMIT, SuomiNet o CSV), y vuelva a generarlo.",
    );
  if (water.timeMs.length === 0)
    return t(
      "There are no values in these dates. Choose other dates, or all of them.",
      "No hay valores en estas fechas. Elija otras fechas, o todas.",
    );
  if (water.flags.some((flags) => (flags & REJECTING_FLAGS) === FLAG.no_weather))
    return t(
      "No value here has usable weather. Choose another weather source, or add RINEX met files or a CSV of " +
        "pressure and temperature. The model needs the station's position, which study.yaml can give.",
      "Ningún valor tiene meteorología utilizable. Elija otra fuente, o añada archivos RINEX met o un CSV de " +
        "presión y temperatura. El modelo necesita la posición de la estación, que puede darse en study.yaml.",
    );
  return t(
    "Every value here is flagged. The Seasons page gives the reasons.",
    "Todos los valores están marcados. La página Estacionalidad da los motivos.",
  );
}

/** Says why there is no PW to show, and what would give some. It is nothing when there is PW. */
export function noWaterCard(station: SiteStation, water: Water | undefined): HTMLElement {
  return hasWater(water) ? nothing() : emptyCard({ name: "no-water", title: WORDS.noData }, whyNoWater(station, water));
}

export interface Figure {
  /** Names the figure in the markup, as `data-figure`. */
  name: string;
  label: string;
  /** Already formatted. */
  value: string;
  unit?: string;
  note?: string | Node;
}

/** A row of headline figures. */
export function figures(items: readonly (Figure | Absent)[]): HTMLElement {
  const figure = ({ name, label, value, unit, note }: Figure): HTMLElement =>
    html`<div>
      <dt>${label}</dt>
      <dd><span data-figure=${name}>${value}</span>${unit && html`<small>${unit}</small>`}</dd>
      ${note && html`<dd class="figure-note">${note}</dd>`}
    </div>`;
  return html`<dl class="figures">${present(items).map(figure)}</dl>`;
}

let queue = Promise.resolve();
let urgent: Promise<unknown> | undefined;

const nextFrame = (): Promise<void> => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** What lies outside the window is not drawn until this work is done, and its result has been painted. */
export function aheadOfUnseen<Result>(work: Promise<Result>): Promise<Result> {
  const done: Promise<unknown> = Promise.allSettled([work]).then(() => urgent === done && (urgent = undefined));
  urgent = done;
  return work;
}

/** Each caller gets a frame of its own, after the one that is being drawn. */
async function laterFrame(waiting: Element): Promise<void> {
  waiting.ariaBusy = "true";
  await (queue = queue.then(nextFrame).then(() => urgent?.then(nextFrame)));
  waiting.ariaBusy = null;
}

/** A slow cell awaits this with the name of its card, so that what is in the window answers first. */
export async function windowFirst(name: string): Promise<void> {
  const unseen = cardsOutOfWindow.get(name);
  if (unseen?.isConnected) await laterFrame(unseen);
}

/** A card that replaces one of the same name keeps that one's height until it is drawn, so the page does not jump. */
const heightsByName = new Map<string, number>();

/**
 * Fills a frame for each width that it gets: before the next paint if it is in the window, and else in a later
 * frame, so that an input answers first where the reader is looking. A hidden frame is never filled.
 */
export function drawnLazily(name: string, frame: HTMLElement, draw: (width: number) => Element): HTMLElement[] {
  // Watching the frame itself would loop, since drawing changes its height.
  const ruler = html`<div></div>`;
  let width = 0;
  const fill = (): void => {
    if (!frame.isConnected || width === 0) return;
    frame.replaceChildren(draw(width));
    frame.style.minHeight = "";
    heightsByName.set(name, frame.offsetHeight);
  };
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (!ruler.isConnected) return observer.disconnect();
    if (width === Math.floor(contentRect.width)) return;
    width = Math.floor(contentRect.width);
    const { top, bottom } = frame.getBoundingClientRect();
    if (top < innerHeight && bottom >= 0) fill();
    else laterFrame(frame).then(fill).catch(reportError);
  });
  frame.style.minHeight = `${heightsByName.get(name) ?? 0}px`;
  observer.observe(ruler);
  return [ruler, frame];
}

function legend(entries: readonly LegendEntry[]): HTMLElement {
  const item = (entry: LegendEntry): HTMLElement =>
    html`<li><svg width=${SWATCH_WIDTH} height="12" aria-hidden="true">${swatch(entry)}</svg>${entry.label}</li>`;
  return html`<ul class="legend">
    ${entries.map(item)}
  </ul>`;
}

interface ChartCardOptions<Picked> extends CardHeading {
  /** A message to show in the chart's place. */
  empty?: string | false;
  /** Shown between the heading and the chart. */
  above?: Element;
  legend?: readonly (LegendEntry | Absent)[];
  /** Calls `Plot.plot`. Give each axis a label with its unit. */
  plot: (width: number) => Element;
  /** The chart's data, unthinned; called on download. */
  csv: () => Iterable<CsvRow>;
  /** Called on a click with the row whose tooltip is showing. */
  onPick?: (row: Picked) => void;
  /** The input that dragging across the chart sets. */
  brush?: DatesInput;
}

/** A titled chart that fills its column, with downloads of itself and its data. */
export function chartCard<Picked>(options: ChartCardOptions<Picked>): HTMLElement {
  const { name, empty, plot, onPick, brush } = options;
  if (empty) return emptyCard(options, empty);
  const frame = html`<div class="chart" role="img" aria-label=${options.fullTitle ?? options.title}></div>`;
  const body = drawnLazily(name, frame, (width) => {
    const chart = plot(width) as Chart;
    chart.ariaHidden = "true";
    if (brush) brushDates(chart, brush.choose);
    if (onPick) {
      chart.addEventListener("input", () => (chart.style.cursor = chart.value == null ? "" : "pointer"));
      chart.addEventListener("click", () => chart.value != null && onPick(chart.value));
    }
    return chart;
  });
  const entries = present(options.legend ?? []);
  const buttons = [svgButton(options, entries, () => frame.firstChild as Chart), csvButton(options, options.csv)];
  return card(options, [options.above, entries.length > 0 ? legend(entries) : null, ...body], buttons);
}
