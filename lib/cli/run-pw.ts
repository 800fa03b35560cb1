import type { StationPw } from "../formats/output/columns.js";
import { type OutputFormat, writePw } from "../formats/output/write-pw.js";
import { requireDelays, stationsWithPw } from "../study/results/stations-with-pw.js";
import type { StudySettings } from "../study/settings/settings.js";
import type { Study } from "../study/study.js";
import { PwTally } from "./describe-pw.js";
import { type EstimatorFlags, withoutUndefined } from "./estimator-options.js";
import { UsageError } from "../formats/failure.js";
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

/** For the formats that are only rows, a long series is converted a piece at a time. */
const ROWS_AT_ONCE = 10_000;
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

/** From the station that was taken out first, with a line on each. */
async function* described(
  first: StationPw,
  rest: AsyncIterable<StationPw>,
  { reporter }: Study,
): AsyncGenerator<StationPw> {
  let tally = new PwTally(first.ingredients);
  for (const pieces of [[first], rest]) {
    for await (const piece of pieces) {
      if (piece.ingredients.station !== tally.station) {
        for (const line of tally.lines()) reporter.tell(line);
        tally = new PwTally(piece.ingredients);
      }
      tally.add(piece.pw);
      yield piece;
    }
  }
  for (const line of tally.lines()) reporter.tell(line);
}

export async function runPw(paths: string[], flags: PwFlags): Promise<void> {
  const format = formatOf(flags);
  const study = await openWithFlags(paths, flags, settingsOf(flags));
  const { files, series } = study.inventory;
  refuseOverwriting([...paths, ...new Set([...files, ...series].map(({ path }) => path))], flags.out);
  requireDelays(study, paths);
  await solveAndTell(study);
  const stations = stationsWithPw(study, format === "csv" || format === "json" ? ROWS_AT_ONCE : Infinity);
  // Nothing is written until one station has PW.
  const { value: first } = await stations.next();
  await writeOutput(writePw(format, described(first, stations, study)), flags.out);
}
