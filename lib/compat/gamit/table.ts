import { basename } from "node:path";
import type { Source } from "../../formats/source.js";
import { decodeText } from "../../formats/text/decode-text.js";

export interface TableLine {
  /** Such as sestbl.:12. */
  place: string;
  text: string;
}

/** What a conversion leaves out, and what the user must know about what it keeps. A sentence each. */
export interface Remarks {
  ignored: string[];
  notes: string[];
}

export function tableLines(source?: Source): TableLine[] {
  if (!source) return [];
  return decodeText(source.bytes)
    .split(/\r\n|\r|\n/)
    .map((text, index) => ({ place: `${basename(source.name)}:${index + 1}`, text }))
    .filter(({ text }) => text.trim() !== "");
}

export function ignore({ ignored }: Remarks, { place, text }: TableLine, reason?: string): void {
  ignored.push(`${place} ${text.trim().replace(/\s+/g, " ")}${reason ? ` (${reason})` : ""}`);
}
