import * as htl from "npm:htl";

/** Markup with one root element. Whatever is interpolated stays text, so users' names are safe in it. */
export const html = htl.html as <Root = HTMLElement>(markup: TemplateStringsArray, ...values: unknown[]) => Root;

export const svg = htl.svg as <Root = SVGElement>(markup: TemplateStringsArray, ...values: unknown[]) => Root;

/** Takes the place of a part that has nothing to show. */
export function nothing(): HTMLElement {
  return html`<span hidden></span>`;
}

/** Framework keeps a cell's old output until the cell displays something new, so it must do so even with no parts. */
export function shownIf(condition: boolean, parts: () => Element | Element[]): HTMLElement {
  return condition ? html`<div>${parts()}</div>` : nothing();
}
