// What the program recorded of a study, a station or a day, as text.
import { inSpanish } from "gnss-vapor/browser";
import { html } from "npm:htl";
import { language } from "./language.js";

/** A reason or a notice of the program, which is stored in English, in the reader's language. */
export function translated(message: string): string {
  return language === "es" ? inSpanish(message) : message;
}

/** Names with their values, one pair a line. A pair without a value is left out. */
export function factList(facts: readonly (readonly [label: string, value: string | Node | undefined])[]): HTMLElement {
  const line = ([label, value]: (typeof facts)[number]): HTMLElement =>
    html`<div>
      <dt>${label}</dt>
      <dd>${value}</dd>
    </div>`;
  return html`<dl class="facts">${facts.filter(([, value]) => value).map(line)}</dl>`;
}

export function noticeList(notices: readonly string[]): HTMLElement {
  const items = notices.map((notice) => html`<li>${translated(notice)}</li>`);
  return html`<ul class="notices" hidden=${items.length === 0}>
    ${items}
  </ul>`;
}
