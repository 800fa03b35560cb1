// Which parts of a long series a page takes at the full rate, and how they join the hourly rest.
import type { Ingredients } from "../../atmosphere/ingredients.js";
import { withinDates, type Dates } from "../../stats/dates.js";
import { datesOfYears } from "../contract/series.js";
import type { SiteStation } from "../contract/study.js";

/** So that any twelve months come in full. */
const MOST_YEARS = 2;

/** The years of a long series that the dates touch, or none if they touch too many. */
export function yearsInDetail({ years = [] }: Pick<SiteStation, "years">, dates: Dates): number[] {
  const touched = years.filter((year) => {
    const { fromMs, toMs } = datesOfYears([year]);
    return fromMs < dates.toMs && toMs > dates.fromMs;
  });
  return touched.length <= MOST_YEARS ? touched : [];
}

function joined(columns: Float64Array[]): Float64Array {
  const Column = columns[0].constructor as Float64ArrayConstructor;
  const whole = new Column(columns.reduce((rows, column) => rows + column.length, 0));
  let row = 0;
  for (const column of columns) {
    whole.set(column, row);
    row += column.length;
  }
  return whole;
}

/** `details` take the place of the hourly rows in these dates. */
export function spliced(hourly: Ingredients, details: Ingredients[], { fromMs, toMs }: Dates): Ingredients {
  const before = withinDates(hourly, { fromMs: -Infinity, toMs: fromMs });
  const parts = [before, ...details, withinDates(hourly, { fromMs: toMs, toMs: Infinity })];
  const names = (Object.keys(hourly) as (keyof Ingredients)[]).filter((name) => ArrayBuffer.isView(hourly[name]));
  const columns = names.map((name) => [name, joined(parts.map((part) => part[name] as Float64Array))]);
  return { ...hourly, ...Object.fromEntries(columns) };
}
