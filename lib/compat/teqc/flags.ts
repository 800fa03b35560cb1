// teqc's flags, spelled as its own help spells them: the part in brackets may be cut short or left out.
import type { EditOptions, HeaderFields } from "../../formats/rinex/edit/edit-observations.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cartesianFromGeodetic } from "../../geodesy/ellipsoid.js";
import type { Vector3 } from "../../geodesy/vector.js";
import type { QualitySettings } from "../../quality/check-quality.js";
import { numberFrom, observablesFrom, secondsFrom, ValueError } from "./values.js";

export interface TeqcJob {
  task: "edit" | "qc" | "meta" | "verify" | "help" | "symbols";
  files: string[];
  navigation: string[];
  out?: string;
  /** To write a file for each period of this length. */
  bins?: { lengthS: number; prefix: string };
  writesReportFile: boolean;
  /** As typed: what they leave out is known only once a file is open. */
  start?: string;
  end?: string;
  edit: EditOptions & { header: HeaderFields };
  quality: Partial<QualitySettings>;
}

export interface Flag {
  spelling: string;
  valueCount: number;
  apply(job: TeqcJob, ...values: string[]): unknown;
}

const flag = (spelling: string, valueCount: number, apply: Flag["apply"]): Flag => ({ spelling, valueCount, apply });
const vectorFrom = (texts: string[]): Vector3 => [numberFrom(texts[0]), numberFrom(texts[1]), numberFrom(texts[2])];

const TEXT_FIELDS = {
  "-O.mo[nument]": "markerName",
  "-O.mn": "markerNumber",
  "-O.o[perator]": "observer",
  "-O.ag[ency]": "agency",
  "-O.r[un_by]": "runBy",
  "-O.rn": "receiverSerial",
  "-O.rt": "receiverType",
  "-O.rv": "receiverFirmware",
  "-O.an": "antennaSerial",
  "-O.at": "antennaType",
} as const;

const HEADER_FLAGS = [
  ...Object.entries(TEXT_FIELDS).map(([spelling, field]) =>
    flag(spelling, 1, ({ edit }, text) => (edit.header[field] = text)),
  ),
  ...["-O.c[omment]", "+O.c[omment]"].map((spelling) =>
    flag(spelling, 1, ({ edit }, text) => (edit.header.comments ??= []).push(text)),
  ),
  flag("-O.int[erval,sec]", 1, ({ edit }, text) => (edit.header.intervalS = numberFrom(text, 0.001, 86_400))),
  flag("-O.px[WGS84xyz,m]", 3, ({ edit }, ...texts) => (edit.header.approximatePositionM = vectorFrom(texts))),
  flag("-O.pe[hEN,m]", 3, ({ edit }, ...texts) => (edit.header.antennaDeltaHenM = vectorFrom(texts))),
  flag("-O.pg[eo,ddm]", 3, ({ edit }, lat, lon, height) => {
    const [latRad, lonRad] = [numberFrom(lat, -90, 90) * RAD_PER_DEG, numberFrom(lon, -180, 360) * RAD_PER_DEG];
    edit.header.approximatePositionM = cartesianFromGeodetic({ latRad, lonRad, heightM: numberFrom(height) });
  }),
];

/** teqc keeps both ends of every window (Estey, "helpful tip of week 1919", teqc's mailing list, 2016). */
const keepWindow = (edit: EditOptions, durationS: number): EditOptions =>
  Object.assign(edit, { durationS, keepsFarEnd: true });

const DATA_FLAGS = [
  flag("-tbin", 2, (job, length, prefix) => {
    job.bins = { lengthS: secondsFrom(length), prefix };
    if (!Number.isInteger(job.bins.lengthS) || job.bins.lengthS < 1)
      throw new ValueError("Give a length such as 15m, 1h or 1d.");
  }),
  flag("-phc", 0, ({ edit }) => (edit.dropsLaterComments = true)),
  flag("+phc", 0, ({ edit }) => (edit.dropsLaterComments = undefined)),
  flag("+meta[data]", 0, (job) => (job.task = "meta")),
  flag("+v[erify]", 0, (job) => (job.task = "verify")),
  flag("-st[art_window]", 1, (job, text) => (job.start = text)),
  flag("-e[nd_window]", 1, (job, text) => (job.end = text)),
  ...[..."dhms"].flatMap((unit) => [
    flag(`+d${unit}`, 1, ({ edit }, text) => keepWindow(edit, numberFrom(text) * secondsFrom(`1${unit}`))),
    flag(`-d${unit}`, 1, ({ edit }, text) => keepWindow(edit, -numberFrom(text) * secondsFrom(`1${unit}`))),
  ]),
  flag(
    "-O.dec[imate]",
    1,
    ({ edit }, text) => ([edit.intervalS, edit.intervalOffsetS] = text.split(":").map(secondsFrom)),
  ),
  flag("-O.obs[_types]", 1, ({ edit }, text) => (edit.observables = observablesFrom(text))),
  flag("-O.s[ystem]", 1, ({ edit }, text) => {
    if (!/^[GRECJISM]$/i.test(text)) throw new ValueError("Give a system's letter, such as G, or M for all.");
    edit.satellites = /m/i.test(text) ? undefined : [text.toUpperCase()];
  }),
  ...["+obs", "+out"].map((spelling) => flag(spelling, 1, (job, file) => (job.out = file))),
];

const QUALITY_FLAGS = [
  flag("+qc", 0, (job) => (job.task = "qc")),
  flag("+qcq", 0, (job) => Object.assign(job, { task: "qc", writesReportFile: false })),
  flag("-qc", 0, (job) => (job.task = "edit")),
  flag("-nav", 1, (job, files) => job.navigation.push(...files.split(","))),
  flag("-rep[ort]", 0, (job) => (job.writesReportFile = false)),
  flag("+rep[ort]", 0, (job) => (job.writesReportFile = true)),
  flag("-set_mask", 1, ({ quality }, text) => (quality.cutoffDeg = numberFrom(text, 0, 89))),
  flag("-mp_win[dow]", 1, ({ quality }, text) => (quality.averagePoints = Math.round(numberFrom(text, 2, 100_000)))),
  flag("-w[idth]", 1, ({ quality }, text) => (quality.timelineColumns = Math.round(numberFrom(text, 1, 255)))),
  ...["+sym[bol_codes]", "++sym[bol_codes]"].map((spelling) => flag(spelling, 0, (job) => (job.task = "symbols"))),
  ...["+help", "-help", "-h"].map((spelling) => flag(spelling, 0, (job) => (job.task = "help"))),
];

/** These ask for what happens anyway, or lift a limit that only teqc has. */
const NEEDLESS_FLAGS = [
  ...["-plot", "+quiet", "-quiet", "+l", "+s", "+C2", "+L5", "+L6", "+L7", "+L8", "+all", "+relax"].map((spelling) =>
    flag(spelling, 0, () => undefined),
  ),
  ...["-week", "-max_rx_SVs", "-max_rx_ch", "-n_GPS", "-n_GLONASS"].map((spelling) =>
    flag(spelling, 1, () => undefined),
  ),
];

export const FLAGS = [...HEADER_FLAGS, ...DATA_FLAGS, ...QUALITY_FLAGS, ...NEEDLESS_FLAGS];

/** What to use in place of a flag that is not supported. */
export const ADVICE: [flags: RegExp, advice: string][] = [
  [
    /^\+\+?(plot|slips)/,
    "For multipath sky plots, run `gnss-vapor build` and open the Quality page; for figures, `gnss-vapor qc --json`.",
  ],
  [
    /^\+(mds|mdf|O\.sum)|^-O\.sum/,
    "`gnss-vapor qc` reads a whole file and reports its header, times and faults; add --json for scripts.",
  ],
  [/^-(ast|hole)/, "Cut each piece in turn, with -st and +dh or with `gnss-vapor edit --start --duration`."],
  [/^-O\.[-_]obs/, "Name the observables to keep with -O.obs."],
  [/^-[NM]\.|^\+(nav|met)/, "Only observation files are edited. GFZRNX edits navigation and weather files."],
  [/^[+-]O\./, "`gnss-vapor edit --help` lists the header fields that can be changed."],
  [
    /^[+-](mp|io[dn]|set_|gap_|min_|bins|sn|msec|code_|pos_)/,
    "Of the limits of the check, -set_mask and -mp_win can be changed; the others are teqc's defaults.",
  ],
  [/^\+(err|err\+)/, "Messages go to stderr: redirect it with 2>."],
];
