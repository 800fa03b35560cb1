// Where a SINEX_TRO file's stations are, and their equipment. Producers keep to no columns, so the lines are read as words.
import type { StatedSetup } from "../../atmosphere/series.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { geodeticFromCartesian, type Geodetic } from "../../geodesy/ellipsoid.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import { parseNumber, type LineCursor } from "../line-cursor.js";
import { mjdFromSinexTime } from "../sinex-time.js";
import { readSite } from "../stations/sinex-sites.js";
import { isLongName, shortName } from "../stations/names.js";
import { plausiblePosition } from "./records.js";
import { stated } from "./stated-setup.js";

const DECIMAL = /^-?\d+\.\d+$/;
const FRAME = /\b(?:IG[Sb]|ITRF?|ETRF?)\d+(?= |_|$)/i;
const PERIOD_AND_TYPE = /(\d+:\d{3}:\d{5}) +\d+:\d{3}:\d{5} +(.{1,20})/;
const EQUIPMENT_BLOCKS = new Map<string, StatedSetup["kind"]>([
  ["SITE/RECEIVER", "receiver"],
  ["SITE/ANTENNA", "antenna"],
]);

/** In capitals. A nine-character name without a country, such as RIOP00000, is its code. */
export function siteName(word: string): string {
  const name = word.toUpperCase();
  return /^\w{4}\d\d\w{3}$/.test(name) && !isLongName(name) ? name.slice(0, 4) : name;
}

//  HOFN00ISL  A    1 P 2024:014:00000 2024:015:86370  2679689.917  -727950.922  5722789.634  IGS20   COE
function fromCoordinates(words: string[]): Geodetic | undefined {
  const [xM, yM, zM] = words.filter((word) => DECIMAL.test(word)).map(Number);
  return plausiblePosition(geodeticFromCartesian([xM, yM, zM]));
}

// Version 2 gives degrees, and may add a height above sea level; earlier ones give minutes and seconds, as SINEX does.
//  HOFN00ISL  A 10204M002 P                        344.802085  64.267294    82.938
function fromSiteId(cursor: LineCursor): Geodetic | undefined {
  const [, lon, lat, height] = /(-?\d+\.\d{3,}) +(-?\d+\.\d{3,}) +(-?\d+\.\d*)/.exec(cursor.raw()) ?? [];
  if (lon)
    return plausiblePosition({
      latRad: Number(lat) * RAD_PER_DEG,
      lonRad: Number(lon) * RAD_PER_DEG,
      heightM: Number(height),
    });
  const { approximatePositionM } = readSite(cursor);
  return approximatePositionM && plausiblePosition(geodeticFromCartesian(approximatePositionM));
}

//  HOFN00ISL  A    1 P 2024:014:00000 2024:015:86370 LEIAR25.R4      LEIT 725283
function setupIn(block: string, line: string): StatedSetup[] {
  if (block.endsWith("COORDINATES")) return stated("frame", FRAME.exec(line)?.[0] ?? "");
  const kind = EQUIPMENT_BLOCKS.get(block);
  const [, start, type] = (kind && PERIOD_AND_TYPE.exec(line)) ?? [];
  return kind && type ? stated(kind, type, unixMsFromMjd(mjdFromSinexTime(start))) : [];
}

export class TroSites {
  private readonly exact = new Map<string, Geodetic | undefined>();
  private readonly approximate = new Map<string, Geodetic | undefined>();
  private readonly antennaHeightsM = new Map<string, number>();
  private readonly setups = new Map<string, StatedSetup[]>();

  read(block: string, cursor: LineCursor): void {
    const [site, ...words] = cursor.words();
    this.setups.set(siteName(site), [...(this.setups.get(siteName(site)) ?? []), ...setupIn(block, cursor.raw())]);
    if (block.endsWith("COORDINATES")) this.exact.set(siteName(site), fromCoordinates(words));
    else if (block === "SITE/ID") this.approximate.set(siteName(site), fromSiteId(cursor));
    else if (block === "SITE/ECCENTRICITY" && words.includes("UNE")) {
      this.antennaHeightsM.set(siteName(site), parseNumber(words[words.indexOf("UNE") + 1] ?? ""));
    }
  }

  /** A file may give a site's long name in one block and its code in another. */
  private listedAs(name: string): string {
    if (this.exact.has(name) || this.approximate.has(name)) return name;
    const listed = new Set([...this.exact.keys(), ...this.approximate.keys()]);
    const alike = [...listed].filter((other) => shortName(other) === name || other === shortName(name));
    return alike.length === 1 ? alike[0] : name;
  }

  setupOf(name: string): StatedSetup[] {
    return [...new Set([name, this.listedAs(name), shortName(name)])].flatMap((own) => this.setups.get(own) ?? []);
  }

  antennaOf(name: string): Geodetic | undefined {
    const station = this.listedAs(name);
    const marker = this.exact.get(station);
    if (!marker) return this.approximate.get(station);
    return { ...marker, heightM: marker.heightM + (this.antennaHeightsM.get(station) || 0) };
  }
}
