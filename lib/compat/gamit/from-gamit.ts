import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { parseNumber } from "../../formats/line-cursor.js";
import { InputError } from "../../formats/problem.js";
import type { StudyFile } from "../../study/settings/schema.js";
import type { Template } from "../../study/settings/settings-text.js";
import { settingsFromSestbl } from "./sestbl.js";
import { settingsFromSites } from "./sites-defaults.js";
import { settingsFromSittbl } from "./sittbl.js";
import { type Remarks, type TableLine, tableLines } from "./table.js";

const DEFAULT_INTERVAL_S = 30;
/** Windows drops a name's final dot, and users keep variants such as sestbl.pwv. */
const TABLE_NAMES = {
  "sestbl.": /^sestbl(\.|$)/i,
  "sittbl.": /^sittbl(\.|$)/i,
  "sites.defaults": /^sites\.defaults/i,
  "process.defaults": /^process\.defaults$/i,
  "station.info": /^station\.info$/i,
};

type TableName = keyof typeof TABLE_NAMES;

/** `path` is a tables folder, an experiment's folder, or one table, which then wins over its namesakes. */
function tableFinder(path: string): (name: TableName) => string | undefined {
  if (!existsSync(path))
    throw new InputError({
      file: path,
      cause: "There is no such folder.",
      remedy: "Give the experiment's tables folder.",
    });
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? [join(path, "tables"), path].filter(existsSync)[0] : dirname(path);
  // A tables folder is mostly links, and they break when it is copied to another machine.
  const names = readdirSync(folder).filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
  return (table) => {
    const found = [...(isFolder ? [] : [basename(path)]), table, ...names.sort()].find(
      (name) => names.includes(name) && TABLE_NAMES[table].test(name),
    );
    return found && join(folder, found);
  };
}

function dataIntervalS(processDefaults: TableLine[]): number {
  const values = processDefaults.flatMap(({ text }) => /^\s*set\s+sint\s*=\s*['"]?([\d.]+)/.exec(text)?.[1] ?? []);
  return parseNumber(values.at(-1) ?? "") || DEFAULT_INTERVAL_S;
}

/** A study in `studyFolder` with the stations, constraints and settings of GAMIT's tables. */
export function templateFromGamit(path: string, studyFolder: string, experiment?: string): Template & Remarks {
  const find = tableFinder(path);
  const controlling: TableName[] = ["sestbl.", "sittbl.", "sites.defaults"];
  if (!controlling.some(find)) {
    throw new InputError({
      file: path,
      cause: "There is no sestbl., sittbl. or sites.defaults here.",
      remedy: "Give the experiment's tables folder.",
    });
  }
  const read = (table: TableName): TableLine[] => {
    const name = find(table);
    return tableLines(name ? { name, bytes: readFileSync(name) } : undefined);
  };
  const remarks: Remarks = {
    ignored: [],
    notes: controlling.filter((table) => !find(table)).map((table) => `There is no ${table} to read.`),
  };
  const session = find("sestbl.")
    ? settingsFromSestbl(read("sestbl."), dataIntervalS(read("process.defaults")), remarks)
    : {};
  const sites = find("sites.defaults") ? settingsFromSites(read("sites.defaults"), experiment, remarks) : {};
  const stationInfo = find("station.info");
  const settings: StudyFile = {
    ...sites,
    ...session,
    ...settingsFromSittbl(read("sittbl."), sites.stations, remarks),
    ...(stationInfo && { data: [relative(studyFolder, stationInfo).split(sep).join("/")] }),
    estimator: { preset: "gamit", mode: "network", ...session.estimator },
  };
  const tables = controlling.flatMap((table) => find(table) ?? []).map((file) => basename(file));
  const appendix =
    remarks.ignored.length > 0 ? ["Ignored in GAMIT's tables:", ...remarks.ignored.map((line) => `* ${line}`)] : [];
  return { settings, introduction: [`From GAMIT's ${tables.join(", ")}`, ...remarks.notes], appendix, ...remarks };
}
