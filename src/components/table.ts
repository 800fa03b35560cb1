// Tables that sort from the keyboard and hold links, which `Inputs.table` does not.
import { pagePath, type CsvRow } from "gnss-vapor/browser";
import { ascending, descending } from "npm:d3";
import { html } from "npm:htl";
import { card, csvButton, drawnLazily, emptyCard, type CardHeading } from "./cards.js";
import { formatNumber, t } from "./language.js";

export interface Column<Row> {
  /** With its unit. */
  label: string;
  /** Already formatted, or an element. The first column's cell heads its row. */
  cell: (row: Row) => string | Node;
  /** Numbers align to the right. */
  numeric?: boolean;
  /** Makes the column sortable. */
  sortBy?: (row: Row) => number | string | undefined;
}

export interface TableOptions<Row> {
  /** Names the table for screen readers. */
  title: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** How many rows show at first; a button adds more. 20 unless given. */
  pageSize?: number;
}

export function numberColumn<Row>(
  label: string,
  value: (row: Row) => number | undefined,
  digitsOrFormat: number | ((value?: number) => string) = 1,
): Column<Row> {
  const format =
    typeof digitsOrFormat === "number" ? (own?: number) => formatNumber(own, digitsOrFormat) : digitsOrFormat;
  return { label, numeric: true, cell: (row) => format(value(row)), sortBy: value };
}

/** A link to a page such as "day". The reader's choices go with it, but for those that it sets. */
export function pageLink(text: string, page: string, params: Record<string, string> = {}): HTMLElement {
  return html`<a href=${`${pagePath(page)}?${new URLSearchParams(params)}`}>${text}</a>`;
}

/** Missing values come last in either direction. */
function sorted<Row>(rows: readonly Row[], key: NonNullable<Column<Row>["sortBy"]>, isAscending: boolean): Row[] {
  const isMissing = (row: Row): boolean => key(row) === undefined || Number.isNaN(key(row));
  const order = isAscending ? ascending : descending;
  return [...rows.filter((row) => !isMissing(row)).sort((a, b) => order(key(a), key(b))), ...rows.filter(isMissing)];
}

function tableRow<Row>(row: Row, columns: readonly Column<Row>[]): HTMLElement {
  const line = document.createElement("tr");
  for (const [index, column] of columns.entries()) {
    const cell = line.appendChild(document.createElement(index === 0 ? "th" : "td"));
    if (index === 0) cell.scope = "row";
    if (column.numeric) cell.className = "numeric";
    cell.append(column.cell(row));
  }
  return line;
}

export function table<Row>({ title, columns, rows, pageSize = 20 }: TableOptions<Row>): HTMLElement {
  let [ordered, shown] = [rows, pageSize];
  const body = document.createElement("tbody");
  const more = html`<button type="button" class="more"></button>`;
  const fill = (): void => {
    body.replaceChildren(...ordered.slice(0, shown).map((row) => tableRow(row, columns)));
    more.hidden = shown >= rows.length;
    more.textContent = `${t("Show more", "Mostrar más")} (${formatNumber(shown, 0)} ${t("of", "de")} ${formatNumber(rows.length, 0)})`;
  };
  more.onclick = () => {
    shown *= 3;
    fill();
  };
  const headers = columns.map(({ label, numeric, sortBy }) => {
    const header = html`<th scope="col" class=${numeric ? "numeric" : null}>${label}</th>`;
    if (!sortBy) return header;
    const sort = (): void => {
      const isAscending = header.getAttribute("aria-sort") !== "ascending";
      for (const other of headers) other.removeAttribute("aria-sort");
      header.setAttribute("aria-sort", isAscending ? "ascending" : "descending");
      ordered = sorted(rows, sortBy, isAscending);
      fill();
    };
    header.replaceChildren(html`<button type="button" onclick=${sort}>${label}</button>`);
    return header;
  });
  fill();
  return html`<div>
    <div class="table" role="group" aria-label=${title} tabindex="0">
      <table>
        <thead>
          <tr>
            ${headers}
          </tr>
        </thead>
        ${body}
      </table>
    </div>
    ${more}
  </div>`;
}

interface TableCardOptions<Row> extends CardHeading, TableOptions<Row> {
  /** A message to show in the table's place. */
  empty?: string | false;
  /** Every row, shown or not; called on download. */
  csv: () => Iterable<CsvRow>;
}

export function tableCard<Row>(options: TableCardOptions<Row>): HTMLElement {
  if (options.empty) return emptyCard(options, options.empty);
  let drawn: HTMLElement | undefined;
  const body = drawnLazily(options.name, html`<div></div>`, () => (drawn ??= table(options)));
  return card(options, body, [csvButton(options, options.csv)]);
}
