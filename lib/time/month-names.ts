// English, Spanish and Portuguese.
const MONTHS = [
  "january enero janeiro",
  "february febrero fevereiro",
  "march marzo marco março",
  "april abril",
  "may mayo maio",
  "june junio junho",
  "july julio julho",
  "august agosto",
  "september septiembre setiembre setembro",
  "october octubre outubro",
  "november noviembre novembro",
  "december diciembre dezembro",
].map((names) => names.split(" "));

/** 1 to 12 for a month's name, whole or cut to three letters or more; else NaN. */
export function monthFromName(text: string): number {
  const start = text.toLowerCase().replace(/\.$/, "");
  return (start.length >= 3 && MONTHS.findIndex((names) => names.some((name) => name.startsWith(start))) + 1) || NaN;
}
