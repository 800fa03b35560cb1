// The buttons that save a card's chart or data as a file.
import { formatCsv, loadStudy, type CsvRow, type SiteStudy } from "gnss-vapor/browser";
import { html, svg } from "npm:htl";
import { t, WORDS } from "./language.js";
import { swatch, SWATCH_WIDTH, type LegendEntry } from "./marks.js";

const MEDIA_TYPES = { csv: "text/csv", svg: "image/svg+xml" };
const KEEP_FILE_MS = 60_000;

/** What a download is of. */
export interface Subject {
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

export function svgButton(heading: Subject, legend: LegendEntry[], chart: () => SVGSVGElement): HTMLElement {
  return downloadButton(heading, "svg", (study) => {
    const source = [study.simulated && WORDS.simulated, study.title, heading.station].filter(Boolean).join(" · ");
    return standaloneSvg(chart(), { title: heading.fullTitle ?? heading.title, notes: [source], legend });
  });
}

interface SvgCaption {
  title: string;
  /** Lines under the title, such as the station and the simulated label. */
  notes: string[];
  legend: readonly LegendEntry[];
}

const PADDING = 16;
const LINE_HEIGHT = 18;
/** A generous mean at 12 px: the viewer's font is unknown. */
const CHARACTER_WIDTH = 6.6;

function wrap(text: string, width: number): string[] {
  const characters = Math.floor(width / CHARACTER_WIDTH);
  return text.match(new RegExp(`\\S.{0,${characters - 1}}(?=\\s|$)|\\S{${characters}}`, "g")) ?? [];
}

function captionOf(caption: SvgCaption, width: number): { nodes: SVGElement[]; height: number } {
  let [x, y] = [Infinity, 0];
  const nodes = [
    ...wrap(caption.title, 0.8 * width).map(
      (line) => svg`<text y=${(y += LINE_HEIGHT)} font-size="14" font-weight="bold">${line}</text>`,
    ),
    ...caption.notes
      .flatMap((note) => wrap(note, width))
      .map((line) => svg`<text y=${(y += LINE_HEIGHT)}>${line}</text>`),
  ];
  for (const entry of caption.legend) {
    const entryWidth = 2 * SWATCH_WIDTH + CHARACTER_WIDTH * entry.label.length;
    if (x + entryWidth > width) [x, y] = [0, y + LINE_HEIGHT];
    nodes.push(
      svg`<g transform="translate(${x},${y - 10})">${swatch(entry)}<text x="21" y="10">${entry.label}</text></g>`,
    );
    x += entryWidth;
  }
  return { nodes, height: y + PADDING };
}

/** A chart as a file that needs no style sheet: with its caption, in the colours that it has on the page. */
function standaloneSvg(chart: SVGSVGElement, caption: SvgCaption): string {
  const [width, height] = [chart.width.baseVal.value, chart.height.baseVal.value];
  const heading = captionOf(caption, width);
  const copy = chart.cloneNode(true) as SVGSVGElement;
  copy.querySelectorAll('[aria-label="tip"], .interactive').forEach((node) => node.remove());
  copy.setAttribute("y", String(heading.height));
  const page = svg`<svg width=${width + 2 * PADDING} height=${heading.height + height + 2 * PADDING}
      font-family="system-ui, sans-serif" font-size="12" color="var(--ink)" fill="currentColor">
    <title>${caption.title}</title>
    <rect width="100%" height="100%" fill="var(--surface)" />
    <g transform="translate(${PADDING},${PADDING})">${heading.nodes}${copy}</g>
  </svg>`;
  const style = getComputedStyle(chart);
  return new XMLSerializer()
    .serializeToString(page)
    .replace(/var\((--[\w-]+)\)/g, (whole, name: string) => style.getPropertyValue(name).trim() || whole);
}
