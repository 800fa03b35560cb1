import temml from "npm:temml";
import { html } from "../shell/dom.js";
import { currentLanguage } from "../shell/language.js";

/** An equation as MathML, with the page's decimal mark. A narrow screen may break it between its parts. */
export function equation(...parts: string[]): HTMLElement {
  const typeset = (part: string): HTMLElement => {
    const element = html`<span></span>`;
    const localised = currentLanguage() === "es" ? part.replace(/(\d)\.(\d)/g, "$1{,}$2") : part;
    temml.render(`\\displaystyle ${localised}`, element, { throwOnError: true, wrap: "none" });
    return element;
  };
  return html`<div class="equation">${parts.map(typeset)}</div>`;
}

/** The right-hand side that ends a worked equation. */
export function result(value: number, decimals: number, unit = ""): string {
  return String.raw`= \mathbf{${value.toFixed(decimals)}}\ \text{${unit}}`;
}
