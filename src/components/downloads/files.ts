import { loadIngredients, stationFileUrl, studyFileUrl, type SiteStation, type SiteStudy } from "gnss-vapor/browser";
import { card, type CardHeading } from "../cards/card.js";
import { downloadButton, fileName } from "../cards/downloads.js";
import { table } from "../cards/table.js";
import { html } from "../shell/dom.js";
import { common } from "../text/common.js";
import { words } from "../text/downloads.js";
import { seriesCsv } from "./series-csv.js";

type FileName = keyof ReturnType<typeof words>["files"];
const FORMATS = { arrow: "Arrow", csv: "CSV", json: "JSON" };
type Format = keyof typeof FORMATS;

interface Offer {
  name: FileName;
  links: HTMLElement[];
}

function offer(name: FileName, formats: Format[], urlOf: (file: string) => string, station?: string): Offer {
  const title = words().files[name];
  const link = (format: Format): HTMLElement =>
    html`<a
      href=${urlOf(`${name}.${format}`)}
      download=${fileName({ name, title, station }, format)}
      aria-label=${common().download(FORMATS[format], title)}
      >${FORMATS[format]}</a
    >`;
  return { name, links: formats.map(link) };
}

function offersCard(heading: CardHeading, rows: Offer[]): HTMLElement {
  const columns = [
    { label: words().content, cell: ({ name }: Offer) => words().files[name] },
    {
      label: words().download,
      numeric: true,
      cell: ({ links }: Offer) => html`<span class="file-links">${links}</span>`,
    },
  ];
  return card(heading, table({ title: heading.title, columns, rows }));
}

export function studyFilesCard(study: SiteStudy): HTMLElement {
  const urlOf = (file: string): string => studyFileUrl(study, file);
  return offersCard({ name: "study-files", title: words().wholeStudy }, [
    offer("monthly", ["arrow", "csv"], urlOf),
    offer("study", ["json"], urlOf),
  ]);
}

export function stationFilesCard(study: SiteStudy, station: SiteStation): HTMLElement {
  const urlOf = (file: string): string => stationFileUrl(station, file);
  const names = station.tables.filter((name) => name !== "recent");
  const offers = names.map((name) => offer(name, name === "daily" ? ["arrow", "csv"] : ["arrow"], urlOf, station.id));
  // As a stored file this would be several times the size of the whole site, so the browser writes it.
  const heading = { name: "series", title: words().files.series, station: station.id };
  const csv = async (): Promise<string> => seriesCsv(await loadIngredients(station), study);
  offers.find(({ name }) => name === "series")?.links.push(downloadButton(heading, "csv", csv));
  return offersCard({ name: "station-files", title: station.id }, [
    ...offers,
    offer("provenance", ["json"], urlOf, station.id),
  ]);
}
