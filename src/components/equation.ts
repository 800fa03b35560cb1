import { html } from "npm:htl";
import temml from "npm:temml";
import { language } from "./language.js";

function typeset(latex: string): HTMLElement {
  const element = html`<span></span>`;
  const localised = language === "es" ? latex.replace(/(\d)\.(\d)/g, "$1{,}$2") : latex;
  temml.render(`\\displaystyle ${localised}`, element, { throwOnError: true, wrap: "none" });
  return element;
}

/** Like Framework's `tex`, but with the reader's decimal mark. A narrow screen may break the line at each " | ". */
export function equation(latex: TemplateStringsArray, ...values: unknown[]): HTMLElement {
  const parts = String.raw(latex, ...values).split(" | ");
  return html`<span class="equation">${parts.map(typeset)}</span>`;
}

/** The number that ends a worked equation. */
export function result(value: number, decimals: number, unit = ""): string {
  return String.raw`\mathbf{${value.toFixed(decimals)}}\ \text{${unit}}`;
}
