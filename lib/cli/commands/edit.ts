import { InvalidArgumentError, type Command } from "commander";
import { parseNumber } from "../../formats/line-cursor.js";
import type { ClockTime, EditOptions, HeaderFields } from "../../formats/rinex/edit/edit-observations.js";
import type { Vector3 } from "../../geodesy/vector.js";
import { mjdFromUnixMs } from "../../time/calendar.js";
import { durationS, isoTimeMs } from "../../time/parse.js";
import { logDateOption } from "../receiver-logs.js";
import { runEdit } from "../run-edit.js";

interface Flags extends Pick<EditOptions, "start" | "end" | "exclude" | "observables" | "sort"> {
  out?: string;
  logDate?: string;
  duration?: number;
  interval?: number;
  intervalOffset?: number;
  satellites?: string[];
  rinex?: 2 | 3;
  marker?: string;
  markerNumber?: string;
  observer?: string;
  agency?: string;
  receiver?: string;
  receiverSerial?: string;
  receiverFirmware?: string;
  antenna?: string;
  antennaSerial?: string;
  antennaDelta?: Vector3;
  xyz?: Vector3;
  comment?: string[];
}

function parseTime(text: string): ClockTime {
  const isClockOnly = /^\d\d?:/.test(text.trim());
  const [date, clock = "00:00"] = isClockOnly ? ["1970-01-01", text.trim()] : text.trim().split(/[T _]/i);
  const [dayMs, timeMs] = [isoTimeMs(date), isoTimeMs(`${date} ${clock}`)];
  if (Number.isNaN(timeMs)) throw new InvalidArgumentError("Give a time such as 06:30 or 2021-01-31T06:30:00.");
  return { mjd: isClockOnly ? undefined : mjdFromUnixMs(dayMs), secondOfDay: (timeMs - dayMs) / 1000 };
}

function parseSeconds(text: string): number {
  if (Number.isNaN(durationS(text))) throw new InvalidArgumentError("Give seconds, or a length such as 15m or 6h.");
  return durationS(text);
}

const splitList = (text: string): string[] => text.trim().split(/[\s,+]+/);
const addCodes = (text: string, before: string[] = []): string[] => [...before, ...splitList(text.toUpperCase())];

/** GR is two systems, and G7 is G07. */
function addSatellites(text: string, before: string[] = []): string[] {
  const names = splitList(text.toUpperCase()).flatMap((name) =>
    /^[GRECJIS]+$/.test(name) && name !== "GPS" ? [...name] : name,
  );
  return [...before, ...names.map((name) => name.replace(/^(\D)(\d)$/, "$10$2"))];
}

function parseVector(text: string): Vector3 {
  const numbers = text
    .trim()
    .split(/[\s,]+/)
    .map(parseNumber);
  if (numbers.length !== 3 || numbers.some(Number.isNaN))
    throw new InvalidArgumentError("Give three numbers in metres, such as 0.083,0,0.");
  return [numbers[0], numbers[1], numbers[2]];
}

function parseVersion(text: string): 2 | 3 {
  if (text === "2" || text === "2.11") return 2;
  if (text === "3") return 3;
  throw new InvalidArgumentError("Give 2.11 or 3.");
}

function editOptions(flags: Flags): EditOptions {
  const { start, end, satellites, exclude, observables, sort } = flags;
  const { markerNumber, observer, agency, receiverSerial, receiverFirmware, antennaSerial } = flags;
  const header: HeaderFields = {
    ...{ markerNumber, observer, agency, receiverSerial, receiverFirmware, antennaSerial },
    markerName: flags.marker,
    receiverType: flags.receiver,
    antennaType: flags.antenna,
    antennaDeltaHenM: flags.antennaDelta,
    approximatePositionM: flags.xyz,
    comments: flags.comment,
  };
  const sampling = { durationS: flags.duration, intervalS: flags.interval, intervalOffsetS: flags.intervalOffset };
  return { start, end, satellites, exclude, observables, sort, ...sampling, version: flags.rinex, header };
}

const EXAMPLES = `
With no option, one file is printed expanded and otherwise unchanged. Several files are spliced in time order.
Times are those that the file prints; without a date they fall on the day of the first epoch.

Examples:
  gnss-vapor edit riop0010.21d.Z > riop0010.21o
  gnss-vapor edit roof.ubx --marker ROOF --out roof.rnx
  gnss-vapor edit hourly/ --interval 30 --satellites G --out riop0010.21o
  gnss-vapor edit day.crx.gz --start 06:00 --duration 6h --rinex 2.11 --antenna "TRM57971.00 NONE"`;

export function define(command: Command): void {
  command
    .argument("<paths...>", "RINEX files or UBX or RTCM logs of one station, or folders of them")
    .option("--out <file>", "write here, gzipped if it ends in .gz (default: stdout)")
    .option("--rinex <version>", "write RINEX 2.11 or 3", parseVersion)
    .optionsGroup("Time:")
    .addOption(logDateOption())
    .option("--start <time>", "first time to keep: 06:30 or 2021-01-31T06:30:00", parseTime)
    .option("--end <time>", "last time to keep", parseTime)
    .option("--duration <length>", "length of the window: seconds, or 15m, 6h, 1d", parseSeconds)
    .option("--interval <seconds>", "keep the epochs at multiples of this", parseSeconds)
    .option("--interval-offset <seconds>", "count those multiples from this long after midnight", parseSeconds)
    .option("--sort", "sort the epochs and drop repeats (every change to the data does)")
    .optionsGroup("Selection:")
    .option("--satellites <list>", "systems and satellites to keep: G,E or G07,G08", addSatellites)
    .option("--exclude <list>", "systems and satellites to leave out: R,G04", addSatellites)
    .option("--observables <list>", "codes to keep, as the output names them: L1,L2,C1,P2", addCodes)
    .optionsGroup("Header:")
    .option("--marker <name>", "marker name")
    .option("--marker-number <number>", "marker (DOMES) number")
    .option("--observer <name>", "observer")
    .option("--agency <name>", "agency")
    .option("--receiver <type>", "receiver type")
    .option("--receiver-serial <number>", "receiver number")
    .option("--receiver-firmware <version>", "receiver version")
    .option("--antenna <type>", "antenna type, then its radome")
    .option("--antenna-serial <number>", "antenna number")
    .option("--antenna-delta <h,e,n>", "antenna height and east and north offsets, m", parseVector)
    .option("--xyz <x,y,z>", "approximate position, m", parseVector)
    .option("--comment <text>", "add a comment; may be repeated", (text, before?: string[]) => [
      ...(before ?? []),
      text,
    ])
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], flags: Flags) => runEdit(paths, editOptions(flags), flags.out, flags.logDate));
}
