import { periodLabel, type SeriesChange, type SiteStation } from "gnss-vapor/browser";
import { tableCard } from "../cards/table-card.js";
import { urlInput } from "../inputs/url-input.js";
import { html } from "../shell/dom.js";
import { formatDay } from "../shell/format.js";
import { words } from "../text/trend.js";
import { stepList } from "./choices.js";

/** The changes of products, frame, antenna or source, each with a box that fits a step there. */
export function changesCard(station: SiteStation, changes: SeriesChange[]): HTMLElement {
  const { changes: text, changeKinds } = words();
  const steps = stepList(station);
  const stepBox = ({ timeMs }: SeriesChange): HTMLElement => {
    const day = periodLabel(timeMs, "day");
    const box = html<HTMLInputElement>`<input
      type="checkbox"
      aria-label=${text.fitStepAt(formatDay(timeMs))}
      onchange=${() => steps.toggle(day)}
    />`;
    return urlInput(
      box,
      () => steps.labels().includes(day),
      (isFitted) => (box.checked = isFitted),
    );
  };
  return tableCard<SeriesChange>({
    name: "changes",
    title: text.title,
    subtitle: text.subtitle,
    station: station.id,
    columns: [
      { label: text.date, cell: ({ timeMs }) => formatDay(timeMs) },
      { label: text.kind, cell: ({ kind }) => changeKinds[kind] },
      { label: text.before, cell: ({ from }) => from },
      { label: text.after, cell: ({ to }) => to },
      { label: text.fitStep, cell: stepBox },
    ],
    rows: changes,
    pageSize: 6,
    csv: () => changes.map(({ timeMs, kind, from, to }) => ({ time: new Date(timeMs), kind, from, to })),
  });
}
