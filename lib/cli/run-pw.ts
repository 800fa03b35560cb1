import { convertToPw } from "../atmosphere/precipitable-water.js";
import type { StationPw } from "../formats/output/columns.js";
import { type OutputFormat, writePw } from "../formats/output/write-pw.js";
import { someOf } from "../study/reporter.js";
import { stationsOf } from "../study/results/links.js";
import { loadDelays, loadIngredients } from "../study/results/load-ingredients.js";
import type { StudySettings } from "../study/settings/settings.js";
import type { Study } from "../study/study.js";
import { describeOffsets, describePw } from "./describe-pw.js";
import { type EstimatorFlags, withoutUndefined } from "./estimator-options.js";
import { Failure, UsageError } from "../formats/failure.js";
import { openWithFlags, solveAndTell } from "./solve-paths.js";
import { type TableFlags, tableSettingsFrom } from "./table-options.js";
import { refuseOverwriting, writeOutput } from "./write-output.js";

type Weather = NonNullable<StudySettings["weather"]>;

export interface PwFlags extends EstimatorFlags, TableFlags {
  interval?: number;
  logDate?: string;
  position?: StudySettings["overrides"];
  met?: Weather["source"];
  metModel?: Weather["model"];
  conversion?: Weather["conversion"];
  format?: OutputFormat;
  out?: string;
}

const FORMAT_ENDINGS: [OutputFormat, RegExp][] = [
  ["json", /\.json(\.gz)?$/i],
  ["arrow", /\.(arrow|feather)(\.gz)?$/i],
  ["netcdf", /\.nc(\.gz)?$/i],
  ["sinex-tro", /\.(tro|trop|\d*zpd)(\.gz)?$/i],
];

function formatOf({ format, out }: PwFlags): OutputFormat {
  const chosen = format ?? FORMAT_ENDINGS.find(([, ending]) => ending.test(out ?? ""))?.[0] ?? "csv";
  if ((chosen === "arrow" || chosen === "netcdf") && out === undefined && process.stdout.isTTY)
    throw new UsageError(`${chosen === "arrow" ? "Arrow" : "NetCDF"} is binary. Give --out, or redirect it.`);
  return chosen;
}

function settingsOf(flags: PwFlags): StudySettings {
  const table = tableSettingsFrom(flags);
  return withoutUndefined({
    intervalS: flags.interval,
    logDate: flags.logDate,
    weather: withoutUndefined({ source: flags.met, model: flags.metModel, conversion: flags.conversion }),
    overrides: flags.position,
    tables: Object.keys(table).length > 0 ? [table] : undefined,
  });
}

/** One station is in memory at a time. A station that can give no PW at all is left out; it has been warned of. */
async function* convertStations(study: Study): AsyncGenerator<StationPw> {
  for (const station of stationsOf(study)) {
    const ingredients = await loadIngredients(study, station, await loadDelays(study, station));
    if (!ingredients?.position && !ingredients?.fileZhdMm) continue;
    const pw = convertToPw(ingredients, study.settings.weather);
    study.reporter.tell(describePw(station, pw));
    for (const line of describeOffsets(ingredients)) study.reporter.tell(line);
    yield { ingredients, pw };
  }
}

async function* startingWith<Item>(first: Item, rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  yield* rest;
}

export async function runPw(paths: string[], flags: PwFlags): Promise<void> {
  const format = formatOf(flags);
  const study = await openWithFlags(paths, flags, settingsOf(flags));
  const { files, series } = study.inventory;
  refuseOverwriting([...paths, ...new Set([...files, ...series].map(({ path }) => path))], flags.out);
  if (stationsOf(study).length === 0) {
    throw new Failure(
      `There are no RINEX observations or zenith delays to use in ${someOf(paths)}. PW needs one or the other.`,
    );
  }
  await solveAndTell(study);
  const stations = convertStations(study);
  const first = await stations.next();
  if (first.done) throw new Failure("No station gave any precipitable water; the lines above say why.");
  await writeOutput(writePw(format, startingWith(first.value, stations)), flags.out);
}
