import { card, type CardHeading } from "./card.js";
import type { CsvRow } from "gnss-vapor/browser";
import { csvButton } from "./downloads.js";
import { table, type TableOptions } from "./table.js";

interface TableCardOptions<Row> extends CardHeading, TableOptions<Row> {
  /** Every row, shown or not; called on download. */
  csv: () => readonly CsvRow[];
}

export function tableCard<Row>(options: TableCardOptions<Row>): HTMLElement {
  return card(options, table(options), [csvButton(options, options.csv)]);
}
