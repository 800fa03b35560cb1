import type { SiteDayDetail, DayRow } from "gnss-vapor/browser";
import { figures } from "../cards/figures.js";
import { dayKey } from "../inputs/date-field.js";
import { selectInput } from "../inputs/select.js";
import { fixedInput, type Input } from "../inputs/url-input.js";
import { html } from "../shell/dom.js";
import { formatDay, formatNumber } from "../shell/format.js";
import { words } from "../text/quality.js";
import { reasonOf } from "./days.js";

export function dayHeading(): HTMLElement {
  return html`<h2>${words().oneDay}</h2>`;
}

/** Starts at the last day. Null when there is none. */
export function observedDayInput(days: DayRow[]): Input<DayRow | null> {
  if (days.length === 0) return fixedInput(null);
  return selectInput({
    param: "day",
    label: words().day,
    values: days,
    initial: days[days.length - 1],
    key: (day) => dayKey(day.timeMs),
    format: (day) => `${formatDay(day.timeMs)} · ${words().statuses[day.status]}`,
  });
}

export function dayFigures(day: DayRow, { quality }: SiteDayDetail): HTMLElement {
  const { complete, ofExpected, slips, clockJumps, hours, phaseRms, statuses } = words();
  const verdict = html`<p class="day-verdict"><strong>${statuses[day.status]}.</strong> ${reasonOf(day)}</p>`;
  const expected = quality?.expected ? ofExpected(quality.have, quality.expected) : undefined;
  return html`<div>
    ${day.status === "solved" ? null : verdict}
    ${figures([
      { name: "hours", label: hours, value: formatNumber(day.hours), unit: "h" },
      { name: "complete", label: complete, value: formatNumber(day.completePercent), unit: "%", note: expected },
      { name: "mp1", label: "MP1", value: formatNumber(day.mp1M, 2), unit: "m" },
      { name: "mp2", label: "MP2", value: formatNumber(day.mp2M, 2), unit: "m" },
      {
        name: "slips",
        label: slips.title,
        value: formatNumber(day.slips, 0),
        note: quality && clockJumps(quality.clockJumps),
      },
      { name: "phase-rms", label: phaseRms.title, value: formatNumber(day.phaseRmsMm), unit: "mm" },
    ])}
  </div>`;
}
