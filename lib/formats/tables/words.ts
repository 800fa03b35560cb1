// Headings and notes as lists of plain words, which the patterns of this folder are written in.

/** Lower case, with no accents, and one space for each run of punctuation. */
export function plainWords(text: string): string {
  return text
    .replace(/[°º]/g, " ")
    .replace(/[σΣ±]/g, " sigma ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replaceAll("%", " % ")
    .replace(/[^a-z0-9%]+/g, " ")
    .trim();
}

export const splitCamelCase = (text: string): string => text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");

/** Matches any of the alternatives as whole words. */
export const anyWord = (words: string, flags = ""): RegExp => new RegExp(`(?<=^| )(?:${words})(?= |$)`, flags);

export const withoutBrackets = (text: string): string => text.normalize("NFKC").replace(/\([^)]*\)|\[[^\]]*\]/g, " ");
