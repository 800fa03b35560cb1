// A study of any size, made at run time from one real day: ESBC on 25 June 2020, with every constellation and 30-second
// clocks. It is copied under other dates and station names, and every copy is hashed, expanded, checked and solved in
// full. The Sun and the Moon do not follow the dates, so the copies fit less well than the real day.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { constants, crc32, deflateRawSync, gunzipSync, gzipSync } from "node:zlib";
import { antexPaths, casePaths, realCase } from "./real-cases.js";

const CASE = realCase("esbc-2020-177");
const REAL_DAY = { ofYear: 177, mjd: 59025, gpsWeek: 2111, ofWeek: 4 };
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);

function realFile(ending: string) {
  const [path] = casePaths(CASE, (name) => name.includes(`2020${REAL_DAY.ofYear}`) && name.endsWith(ending));
  return { name: basename(path), bytes: gunzipSync(readFileSync(path)) };
}

const shiftedName = (name: string, days: number) =>
  name.replace(`2020${REAL_DAY.ofYear}`, `2020${String(REAL_DAY.ofYear + days).padStart(3, "0")}`);

function shiftedDates(text: string, days: number) {
  const date = new Date(Date.UTC(2020, 0, REAL_DAY.ofYear + days));
  const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()].map(String);
  return text
    .replaceAll("2020  6 25", `2020${month.padStart(3)}${day.padStart(3)}`)
    .replace("2020 06 25", `2020 ${month.padStart(2, "0")} ${day.padStart(2, "0")}`)
    .replaceAll("2020     6    25", `2020${month.padStart(6)}${day.padStart(6)}`)
    .replace(/^## .{12}(.{24})\d{5}/m, (_, between: string) => {
      const weeks = Math.floor((REAL_DAY.ofWeek + days) / 7);
      const secondOfWeek = String(86_400 * (REAL_DAY.ofWeek + days - 7 * weeks));
      return `## ${REAL_DAY.gpsWeek + weeks} ${secondOfWeek.padStart(6)}.${between}${REAL_DAY.mjd + days}`;
    });
}

/** A copy's orbits do not continue its neighbours', so odd days get another centre's name, which keeps them apart. */
function ofOwnCentre(text: string, days: number) {
  return days % 2 === 0 ? text : text.replace("FIT GRGS", "FIT ODDS").replace(/^GRG(?=.*ANALYSIS CENTER)/m, "ODD");
}

/** Hatanaka states the date in the first epoch only, so the rest is compressed once, for all the copies. */
function observationCopier(whole: Buffer) {
  const bodyStart = whole.indexOf("\n", whole.indexOf("\n>") + 1);
  const [head, body] = [whole.toString("latin1", 0, bodyStart), whole.subarray(bodyStart)];
  const packedBody = deflateRawSync(body);
  return (station: string, days: number) => {
    const named = head.replace(/^.{60}(?=MARKER NAME)/m, `${station}00DNK`.padEnd(60));
    const start = Buffer.from(shiftedDates(named, days), "latin1");
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(crc32(body, crc32(start)));
    trailer.writeUInt32LE(whole.length, 4);
    return Buffer.concat([
      GZIP_HEADER,
      deflateRawSync(start, { finishFlush: constants.Z_SYNC_FLUSH }),
      packedBody,
      trailer,
    ]);
  };
}

export function writeRealBatch(folder: string, stationCount: number, dayCount: number) {
  mkdirSync(folder, { recursive: true });
  for (const path of antexPaths(CASE)) copyFileSync(path, join(folder, basename(path)));
  const products = [realFile(".SP3.gz"), realFile(".CLK.gz")];
  const observations = realFile(".crx.gz");
  const copyOf = observationCopier(observations.bytes);
  for (let day = 0; day < dayCount; day++) {
    const days = day - (dayCount >> 1);
    for (const { name, bytes } of products) {
      const shifted = Buffer.from(ofOwnCentre(shiftedDates(bytes.toString("latin1"), days), days), "latin1");
      writeFileSync(join(folder, shiftedName(name, days)), gzipSync(shifted, { level: 1 }));
    }
    for (let index = 0; index < stationCount; index++) {
      const station = `E${String(index).padStart(3, "0")}`;
      writeFileSync(join(folder, shiftedName(observations.name, days).replace("ESBC", station)), copyOf(station, days));
    }
  }
  return folder;
}
