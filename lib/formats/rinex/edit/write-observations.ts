// Observations that came from a receiver's log, as RINEX 3.04.
import { range } from "d3-array";
import type { HeaderRecord } from "../header-records.js";
import type { Observations } from "../observations.js";
import { stationName } from "../station-name.js";
import type { EpochStamp } from "./file-items.js";
import { makeRecord } from "./header-fields.js";
import { codeListRecords, mandatoryRecords } from "./output-header.js";
import { clockFields, epochLineStart, RinexWriter } from "./rinex-writer.js";

const VERSION = 3.04;
const [SPACE, ZERO] = [32, 48];
const CHANNELS_PER_LINE = 8;

const fields = (...texts: string[]): string => texts.map((text) => text.slice(0, 20).padEnd(20)).join("");
const metres = (values: number[]): string => values.map((value) => value.toFixed(4).padStart(14)).join("");
const stampOf = ({ epochSecond, epochFraction }: Observations, epoch: number): EpochStamp => ({
  second: epochSecond[epoch],
  fraction: epochFraction[epoch],
  flag: 0,
  text: "",
});

function channelRecords(channels: Map<string, number>): HeaderRecord[] {
  const slots = Array.from(channels, ([satellite, channel]) => ` ${satellite}${String(channel).padStart(3)}`).sort();
  return range(0, slots.length, CHANNELS_PER_LINE).map((first) =>
    makeRecord(
      String(first === 0 ? slots.length : "").padStart(3) + slots.slice(first, first + CHANNELS_PER_LINE).join(""),
      "GLONASS SLOT / FRQ #",
    ),
  );
}

function headerRecords(observations: Observations): HeaderRecord[] {
  const { file, header, epochSecond } = observations;
  const { antennaType, radome, codes, eccentricityEnuM } = header;
  const time = (epoch: number): string => {
    const { whole, seconds } = clockFields(stampOf(observations, epoch));
    return `${whole.map((value) => String(value).padStart(6)).join("")}${seconds.padStart(13)}     GPS`;
  };
  const channels = channelRecords(header.glonassChannels);
  return [
    makeRecord(fields(VERSION.toFixed(2).padStart(9), "OBSERVATION DATA", "M (MIXED)"), "RINEX VERSION / TYPE"),
    makeRecord("gnss-vapor", "PGM / RUN BY / DATE"),
    makeRecord(stationName(file, header), "MARKER NAME"),
    makeRecord("", "OBSERVER / AGENCY"),
    makeRecord(fields(header.receiverSerial, header.receiverType, header.receiverFirmware), "REC # / TYPE / VERS"),
    makeRecord(fields(header.antennaSerial, antennaType && antennaType.padEnd(16) + radome), "ANT # / TYPE"),
    makeRecord(metres(header.approximatePositionM ?? [0, 0, 0]), "APPROX POSITION XYZ"),
    makeRecord(metres([eccentricityEnuM[2], eccentricityEnuM[0], eccentricityEnuM[1]]), "ANTENNA: DELTA H/E/N"),
    ...codeListRecords(codes),
    makeRecord("DBHZ", "SIGNAL STRENGTH UNIT"),
    makeRecord(time(0), "TIME OF FIRST OBS"),
    makeRecord(time(epochSecond.length - 1), "TIME OF LAST OBS"),
    ...mandatoryRecords(VERSION, codes).flatMap((record) => (record.label === channels[0]?.label ? channels : record)),
    makeRecord("", "END OF HEADER"),
  ];
}

export function* writeObservations(observations: Observations): Generator<Uint8Array> {
  const { header, epochSecond } = observations;
  const writer = new RinexWriter();
  for (const { line } of headerRecords(observations)) writer.line(line);
  const tracks = observations.tracks.map(({ satellite, epochIndex, columns }) => ({
    satellite,
    epochIndex,
    columns: (header.codes.get(satellite[0]) ?? []).map((code) => columns.get(code)),
    row: 0,
  }));
  const width = Math.max(0, ...tracks.map(({ columns }) => columns.length));
  const [thousandths, flags] = [new Float64Array(width), new Uint8Array(2 * width)];
  const digit = (value?: number): number => (value ? ZERO + value : SPACE);
  for (let epoch = 0; epoch < epochSecond.length; epoch++) {
    const seen = tracks.filter(({ epochIndex, row }) => epochIndex[row] === epoch);
    writer.line(epochLineStart(stampOf(observations, epoch), seen.length, VERSION));
    for (const track of seen) {
      const row = track.row++;
      track.columns.forEach((column, at) => {
        thousandths[at] = 1000 * (column?.values[row] ?? NaN);
        flags[2 * at] = digit(column?.lossOfLock[row]);
        flags[2 * at + 1] = digit(column?.strength[row]);
      });
      writer.row(track.satellite, thousandths, flags, 0, track.columns.length, VERSION);
    }
    yield* writer.take();
  }
  yield* writer.take(true);
}
