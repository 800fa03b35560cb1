// What can be had from a file's name when its content names no station.

/** A count, a date or an hour, as in quito_2 or quito-2011-01; or a year or day that touches a word. */
const NUMBERING = /^\d+$|(?<=^.{4,})(?:19|20)\d\d(?:\d\d){0,2}$|(?<=^.{4})\d{3,4}$/;

const stemOf = (path: string): string =>
  path
    .replace(/^.*[\\/]/, "")
    .replace(/(?<=.)\..*/, "")
    .normalize()
    .toUpperCase();

/** In capitals, without numbering: ZTD and QUITO for ztd_quito_2011.csv. */
export function wordsOfFile(path: string): string[] {
  const words = stemOf(path).match(/[\p{L}\d]+/gu) ?? [];
  // The first word stays even as a number: 0759.csv is of station 0759.
  const plain = words.map((word, at) => (at === 0 && /^\d{1,4}$/.test(word) ? word : word.replace(NUMBERING, "")));
  return plain.some(Boolean) ? plain.filter(Boolean) : words;
}

/** Files of one label are parts of one series, unless their content says otherwise. */
export function labelOfFile(path: string): string {
  return wordsOfFile(path).join("_") || "SITE";
}

/** The id of a station that nothing else names. It joins nothing. */
export function codeOfFile(path: string): string {
  return (
    stemOf(path)
      .replace(/[^\p{L}\d]/gu, "")
      .slice(0, 4) || "SITE"
  );
}
