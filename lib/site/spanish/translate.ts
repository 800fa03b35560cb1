// Reasons and notices are stored in English, in caches and in data/. A Spanish page translates them as it shows them.
import { DAY_MESSAGES } from "./days.js";
import { FILE_MESSAGES } from "./files.js";
import { POSITION_MESSAGES } from "./positions.js";
import { QUALITY_MESSAGES } from "./quality.js";

/**
 * One sentence or phrase an entry. The English has {} wherever the program fills something in. The Spanish takes the
 * first such part as it is with {1}, as a number with {1#}, and as words to translate in turn with {1*}.
 */
export const SPANISH: Record<string, string> = {
  ...DAY_MESSAGES,
  ...FILE_MESSAGES,
  ...POSITION_MESSAGES,
  ...QUALITY_MESSAGES,
};

/** A full stop within quotes, or with no space after it, ends no sentence. */
const SENTENCE = /(?=\S)(?:"(?:\\.|[^"\\])*"|[^.]|\.(?=\S))+\.?/g;

interface Entry {
  pattern: RegExp;
  spanish: string;
  /** Such as "{} and {}", which would half translate any sentence. */
  isJoin: boolean;
}

let entries: Entry[] | undefined;

/** Those with the most words of their own first, since they are the surest match. */
function compileEntries(): Entry[] {
  const ownLength = (english: string): number => english.replaceAll("{}", "").length;
  return Object.entries(SPANISH)
    .sort(([a], [b]) => ownLength(b) - ownLength(a))
    .map(([english, spanish]) => {
      const parts = english.split("{}").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      const isJoin = /^\{\},? \w+ \{\}$/.test(english);
      return { pattern: new RegExp(`^${parts.join("(.*?)")}$`, "s"), spanish, isJoin };
    });
}

function translatePart(english: string): string {
  const isSentence = english.endsWith(".");
  const clauses = english.split(/(?<=.); /);
  if (!isSentence && clauses.length > 1) return clauses.map(translatePart).join("; ");
  const entry = (entries ??= compileEntries()).find(
    ({ pattern, isJoin }) => !(isJoin && isSentence) && pattern.test(english),
  );
  const filled = entry?.pattern.exec(english);
  if (!entry || !filled) return english;
  return entry.spanish.replace(/\{(\d)([#*]?)\}/g, (_, place: string, kind: string) => {
    const part = filled[Number(place)];
    return kind === "*" ? translatePart(part) : kind === "#" ? part.replace(/(\d)\.(?=\d)/g, "$1,") : part;
  });
}

/** A message of the program, sentence by sentence. A sentence that is not listed stays as it is. */
export function inSpanish(message: string): string {
  return message.replace(SENTENCE, translatePart);
}
