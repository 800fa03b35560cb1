// Shows ESLint a page as one module: its cells and its ${…} expressions stay in place, and its prose is blanked.
// Cells share their top-level names, so a name that no cell defines, or that none uses, is found.
import { Script } from "node:vm";

const FENCE_OR_EXPRESSION = /^```(.*)\n([^]*?)^```|(?<!\\)\$\{/gm;

const FROM_FRAMEWORK = `FileAttachment Generators Mutable display view invalidation visibility resize width dark now
  Inputs Plot Arrow aq d3 html svg tex topojson`;
const FROM_BROWSER = `document location history navigator fetch Blob Event File URL URLSearchParams Worker
  addEventListener removeEventListener performance requestAnimationFrame setTimeout clearTimeout structuredClone`;
export const PAGE_GLOBALS = Object.fromEntries(
  `${FROM_FRAMEWORK} ${FROM_BROWSER}`.split(/\s+/).map((name) => [name, "readonly"]),
);

const blank = (text) => text.replace(/./g, " ");

/** The first closing brace that ends a whole expression, or -1. */
function expressionEnd(page, start) {
  for (let end = page.indexOf("}", start); end >= 0; end = page.indexOf("}", end + 1)) {
    try {
      new Script(`async () => (${page.slice(start, end)})`);
      return end;
    } catch {
      // This brace lies inside the expression.
    }
  }
  return -1;
}

function codeOf(page) {
  const pattern = new RegExp(FENCE_OR_EXPRESSION);
  let code = "";
  for (let match; (match = pattern.exec(page));) {
    const [, info, cell] = match;
    code += blank(page.slice(code.length, match.index));
    if (info === undefined) {
      const end = expressionEnd(page, pattern.lastIndex);
      // What is left of a broken expression makes ESLint name the place.
      if (end < 0) return `${code}(;`;
      code += `;(${page.slice(pattern.lastIndex, end)})`;
      pattern.lastIndex = code.length;
    } else if (/^[jt]s\b/.test(info) && !info.includes("run=false")) code += `;  ${blank(info)}\n${cell}`;
  }
  return code;
}

export const pageCells = {
  preprocess: (page) => [{ text: codeOf(page), filename: "cells.js" }],
  postprocess: (messages) => messages.flat(),
};
