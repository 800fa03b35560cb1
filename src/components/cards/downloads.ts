import { html } from "../shell/dom.js";
import { currentStudy } from "../shell/page.js";
import { common } from "../text/common.js";
import type { CardHeading } from "./card.js";
import { formatCsv, type CsvRow } from "gnss-vapor/browser";
import type { LegendEntry } from "./legend.js";
import { standaloneSvg } from "./standalone-svg.js";

const MEDIA_TYPES = { csv: "text/csv", svg: "image/svg+xml" };
const KEEP_FILE_MS = 60_000;

export function fileName({ name, station }: CardHeading, extension: string): string {
  const parts = [currentStudy().simulated && "simulated", station, name].filter(Boolean);
  return `${parts.join("-").replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;
}

export function downloadButton(
  heading: CardHeading,
  extension: keyof typeof MEDIA_TYPES,
  content: () => string | Promise<string>,
): HTMLElement {
  const save = async (): Promise<void> => {
    const url = URL.createObjectURL(new Blob([await content()], { type: `${MEDIA_TYPES[extension]};charset=utf-8` }));
    html`<a href=${url} download=${fileName(heading, extension)}></a>`.click();
    setTimeout(() => URL.revokeObjectURL(url), KEEP_FILE_MS);
  };
  const format = extension.toUpperCase();
  const label = common().download(format, heading.fullTitle ?? heading.title);
  return html`<button type="button" data-download=${extension} aria-label=${label} title=${label} onclick=${save}>
    ${format}
  </button>`;
}

export function csvButton(heading: CardHeading, rows: () => readonly CsvRow[]): HTMLElement {
  const { station } = heading;
  const withStation = (): readonly CsvRow[] => (station ? rows().map((row) => ({ station, ...row })) : rows());
  return downloadButton(heading, "csv", () => formatCsv(withStation(), currentStudy().simulated));
}

export function svgButton(
  heading: CardHeading & { legend?: readonly LegendEntry[] },
  chart: () => SVGSVGElement,
): HTMLElement {
  return downloadButton(heading, "svg", () => {
    const study = currentStudy();
    const source = [study.simulated && common().simulated, study.title, heading.station].filter(Boolean).join(" · ");
    return standaloneSvg(chart(), {
      title: heading.fullTitle ?? heading.title,
      notes: [source],
      legend: heading.legend ?? [],
    });
  });
}
