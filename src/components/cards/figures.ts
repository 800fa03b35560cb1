import { html } from "../shell/dom.js";

export interface Figure {
  /** Names the figure in the markup, as `data-figure`. */
  name: string;
  label: string;
  /** Already formatted. */
  value: string;
  unit?: string;
  note?: string;
}

/** A row of headline figures. */
export function figures(items: readonly Figure[]): HTMLElement {
  const figure = ({ name, label, value, unit, note }: Figure): HTMLElement =>
    html`<div>
      <dt>${label}</dt>
      <dd><span data-figure=${name}>${value}</span>${unit && html`<small>${unit}</small>`}</dd>
      ${note && html`<dd class="figure-note">${note}</dd>`}
    </div>`;
  return html`<dl class="figures">${items.map(figure)}</dl>`;
}
