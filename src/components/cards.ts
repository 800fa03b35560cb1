// The frames around a page's charts and numbers. Whatever `html` is given stays text, so users' names are safe in it.
import type { CsvRow } from "gnss-vapor/browser";
import { html } from "npm:htl";
import type { DatesInput } from "./inputs.js";
import { t } from "./language.js";
import { brushDates, swatch, SWATCH_WIDTH, type Chart, type LegendEntry } from "./marks.js";
import { csvButton, type Subject, svgButton } from "./saving.js";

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

/** Each caller gets a frame of its own, after the one that is being drawn. */
async function laterFrame(waiting: Element): Promise<void> {
  waiting.ariaBusy = "true";
  await (queue = queue.then(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))));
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
