// SITE              FIX    --COORD.CONSTR.--
// ALL               NNN    100.  100.  100.
// RIOP RIOP_GPS     NNN    0.005 0.005 0.010      latitude, longitude and radius, in metres
import { parseNumber } from "../../formats/line-cursor.js";
import type { StudyFile } from "../../study/settings/schema.js";
import { ignore, type Remarks, type TableLine } from "./table.js";

type Sigmas = [east: number, north: number, up: number];

const FIXED_SIGMA_M = 0.0001;
/** A constraint this loose holds nothing. */
const LOOSE_SIGMA_M = 10;

function sigmasOf(words: string[]): Sigmas | undefined {
  const fixAt = words.findIndex((word) => /^[YN]{3}$/.test(word));
  const numbers = words.map(parseNumber);
  const at = numbers.findIndex((value, index) => index > fixAt && !Number.isNaN(value));
  const [north, east, up] = [0, 1, 2].map((axis) =>
    words[fixAt]?.[axis] === "Y" ? FIXED_SIGMA_M : numbers[at + axis],
  );
  return (at >= 0 || words[fixAt] === "YYY") && north > 0 && east > 0 && up > 0 ? [east, north, up] : undefined;
}

function readConstraints(lines: TableLine[], remarks: Remarks): Map<string, Sigmas> {
  const constraints = new Map<string, Sigmas>();
  for (const line of lines) {
    const [site, ...words] = line.text.toUpperCase().trimEnd().split(/\s+/);
    if (site === "SITE" && /EPOCH|CUTOFF|ZEN/.test(line.text))
      ignore(remarks, line, "only FIX and the coordinate constraints are read");
    // As in sestbl., a line that starts with a blank is a comment.
    if (!/^\w/.test(site) || site === "SITE") continue;
    const sigmas = /^(ALL|\w{4})$/.test(site) ? sigmasOf(words) : undefined;
    if (!sigmas) ignore(remarks, line, "expected a site and three constraints above zero");
    else if (constraints.has(site)) ignore(remarks, line, "an earlier line comes first");
    else constraints.set(site, sigmas);
  }
  return constraints;
}

/** For the study's stations; without a list of them, for every site of the table. */
export function settingsFromSittbl(
  lines: TableLine[],
  stations: string[] | undefined,
  remarks: Remarks,
): Pick<StudyFile, "overrides"> {
  const constraints = readConstraints(lines, remarks);
  const isTight = (sigmas?: Sigmas): sigmas is Sigmas => sigmas !== undefined && Math.min(...sigmas) < LOOSE_SIGMA_M;
  const listed = [...constraints.keys()].filter((site) => site !== "ALL");
  const overrides = (stations ?? listed).flatMap((station) => {
    const sigmaEnuM = constraints.get(station) ?? constraints.get("ALL");
    return isTight(sigmaEnuM) ? [[station, { constraint: { sigmaEnuM } }] as const] : [];
  });
  const unused = listed.filter((site) => stations && !stations.includes(site));
  if (unused.length > 0)
    remarks.ignored.push(`sittbl. has ${unused.length} more sites, which are not among the stations`);
  if (!stations && isTight(constraints.get("ALL")))
    remarks.ignored.push("sittbl. constrains ALL sites, which needs a list of stations");
  if (overrides.length === 0) return {};
  remarks.notes.push(
    "A constraint needs coordinates, and GAMIT's .apr and l-files are not read: add a SINEX file to the data, or give positionM.",
  );
  return { overrides: Object.fromEntries(overrides) };
}
