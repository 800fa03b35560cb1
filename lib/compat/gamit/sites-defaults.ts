// A line names a site, an experiment and keywords, as in " riop_gps ecua ftprnx xsite:2010_001-2010_031".
import { civilFromMjd, isoDate, mjdFromYearDay } from "../../time/calendar.js";
import type { StudyFile } from "../../study/settings/schema.js";
import { ignore, type Remarks, type TableLine } from "./table.js";

type Period = NonNullable<StudyFile["excluded"]>[number];

const ALL_SITES = "ALL_SITES";
/** The experiment's name in the examples that GAMIT ships. */
const PLACEHOLDER = "expt";
const ALWAYS = { from: "1980-01-06", to: "2099-12-31" };
const REASON = "xsite in GAMIT's sites.defaults";

interface Entry extends TableLine {
  /** Undefined for all sites. */
  station?: string;
  experiment: string;
  keywords: string[];
}

function entriesOf(lines: TableLine[], remarks: Remarks): Entry[] {
  return lines.flatMap((line) => {
    const [site, experiment, ...keywords] = line.text
      .replace(/[#!].*|^\*.*/, "")
      .trim()
      .toLowerCase()
      .split(/\s+/);
    if (site === "") return [];
    const name = site.toUpperCase();
    if (experiment && (name === ALL_SITES || /^[A-Z\d]\w{3}(_\w{3})?$/.test(name))) {
      return { ...line, station: name === ALL_SITES ? undefined : name.slice(0, 4), experiment, keywords };
    }
    ignore(remarks, line, "expected a site and an experiment");
    return [];
  });
}

function ofExperiment(entries: Entry[], wanted: string | undefined, remarks: Remarks): Entry[] {
  const named = [...new Set(entries.map(({ experiment }) => experiment))];
  const real = named.length > 1 ? named.filter((name) => name !== PLACEHOLDER) : named;
  const chosen = wanted === undefined ? real : [wanted.toLowerCase()];
  if (chosen.length > 1)
    remarks.notes.push(`The sites of all experiments were taken (${real.join(", ")}); --experiment chooses one.`);
  if (!named.includes(chosen[0]) && wanted)
    remarks.notes.push(`sites.defaults has no experiment ${wanted}; it has: ${named.join(", ") || "none"}.`);
  for (const entry of entries) if (!chosen.includes(entry.experiment)) ignore(remarks, entry, "another experiment");
  return entries.filter(({ experiment }) => chosen.includes(experiment));
}

function dateOf(year: string, dayOfYear: string): string | undefined {
  const mjd = mjdFromYearDay(Number(year), Number(dayOfYear));
  return Number.isFinite(mjd) && civilFromMjd(mjd).year === Number(year) ? isoDate(mjd) : undefined;
}

function datesOf(keyword: string): Pick<Period, "from" | "to"> | undefined {
  if (keyword === "xsite") return ALWAYS;
  const [, year, day, lastYear = year, lastDay = day] =
    /^xsite:(\d{4})_(\d{1,3})(?:-(\d{4})_(\d{1,3}))?$/.exec(keyword) ?? [];
  const from = dateOf(year, day);
  // 366 is a common way to write the end of any year.
  const to = lastDay === "366" ? `${lastYear}-12-31` : dateOf(lastYear, lastDay);
  return from && to && from <= to ? { from, to } : undefined;
}

function periodsOf(entry: Entry, remarks: Remarks): Period[] {
  return entry.keywords
    .filter((keyword) => keyword.startsWith("xsite"))
    .flatMap((keyword) => {
      const dates = datesOf(keyword);
      if (!dates) ignore(remarks, { place: entry.place, text: keyword }, "expected days as in xsite:2010_001-2010_031");
      return dates ? { ...(entry.station && { stations: [entry.station] }), ...dates, reason: REASON } : [];
    });
}

/** A site that is listed only to be excluded is no member of the experiment. */
export function settingsFromSites(
  lines: TableLine[],
  experiment: string | undefined,
  remarks: Remarks,
): Pick<StudyFile, "stations" | "excluded"> {
  const entries = ofExperiment(entriesOf(lines, remarks), experiment, remarks);
  const dropped = entries.filter(({ keywords }) => keywords.includes("xsite")).map(({ station }) => station);
  const members = entries.filter(
    ({ keywords }) => keywords.length === 0 || keywords.some((keyword) => !keyword.startsWith("xsite")),
  );
  const stations = [
    ...new Set(members.flatMap(({ station }) => (station && !dropped.includes(station) ? station : []))),
  ];
  const excluded = entries
    .flatMap((entry) => periodsOf(entry, remarks))
    .filter(({ from }) => from !== ALWAYS.from || stations.length === 0);
  remarks.notes.push(
    stations.length > 0
      ? "GAMIT also takes every site in its rinex folder. Add those to stations, or remove the list to take all."
      : "No station is listed in sites.defaults, so all that the data has are used.",
  );
  return { ...(stations.length > 0 && { stations }), ...(excluded.length > 0 && { excluded }) };
}
