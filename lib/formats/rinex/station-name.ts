import { isLongName, nameInStandardFileName, shortName } from "../stations/names.js";
import type { ObservationHeader } from "./observations.js";

/** CHPI, CHPI00BRA, or CHPI followed by a description. */
const CODE_IN_MARKER = /^([A-Z\d]{4})(?:\d\d[A-Z]{3}$|[^A-Z\d]|$)/;

type Marked = Pick<ObservationHeader, "markerName">;

const letters = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[^a-z\d]/gi, "")
    .toUpperCase();
const asCode = (text: string): string => text.slice(0, 4).padEnd(4, "0");

/**
 * What an observation file calls its station. `name` is the marker's name where that is a code, else the start of a
 * standard file name, else the start of the marker's name. `fullName` is what it was cut from.
 */
export function statedNames(
  file: string,
  { markerName }: Marked,
): { name?: string; fullName?: string; fileCode?: string } {
  const marker = markerName.trim().toUpperCase();
  const markerCode = CODE_IN_MARKER.exec(marker)?.[1];
  const inFileName = nameInStandardFileName(file);
  const fileCode = inFileName && shortName(inFileName);
  // A marker such as "Mont Blanc" only looks like a code.
  const code = /^[A-Z\d]+$/.test(marker) ? (markerCode ?? fileCode) : (fileCode ?? markerCode);
  if (code === undefined) return letters(marker) ? { name: asCode(letters(marker)), fullName: letters(marker) } : {};
  const fullName = [marker, inFileName ?? ""].find((name) => isLongName(name) && name.startsWith(code));
  return { name: code, fullName, fileCode };
}

/** The file's own code for its station, in capitals. In a study, lib/stations decides which station that is. */
export function stationName(file: string, header: Marked): string {
  return statedNames(file, header).name ?? asCode(letters(file.split(/[\\/]/).at(-1) ?? ""));
}
