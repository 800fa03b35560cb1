// What RTCM 3 says beside its observations: the station, its equipment, and the GLONASS channels.
import { HEIGHT_RANGE_M } from "../../geodesy/constants.js";
import { cartesianFromGeodetic, geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import type { ObservationHeader } from "../rinex/observations.js";
import { BitReader } from "./bit-reader.js";
import { type GlonassChannels, satelliteOf } from "./measurement.js";

const [POSITION, POSITION_AND_HEIGHT, ANTENNA, ANTENNA_AND_SERIAL, EQUIPMENT] = [1005, 1006, 1007, 1008, 1033];
export const STATION_MESSAGES = [POSITION, POSITION_AND_HEIGHT, ANTENNA, ANTENNA_AND_SERIAL, EQUIPMENT];
export const GLONASS_EPHEMERIS = 1020;

/** Of an observation or station message. */
export function stationNumber(payload: Uint8Array): number {
  return new BitReader(payload, 12).unsigned(12);
}

/** RTCM places the antenna, and RINEX the marker below it. */
function readPosition(type: number, bits: BitReader): Partial<ObservationHeader> {
  const [x, y, z] = [10, 2, 2].map((skipped) => bits.skip(skipped).signed(38) / 1e4);
  const upM = type === POSITION_AND_HEIGHT ? bits.unsigned(16) / 1e4 : 0;
  const antenna = geodeticFromCartesian([x, y, z]);
  const isOnGround = antenna.heightM >= HEIGHT_RANGE_M[0] && antenna.heightM <= HEIGHT_RANGE_M[1];
  return {
    ...(isOnGround && { approximatePositionM: cartesianFromGeodetic({ ...antenna, heightM: antenna.heightM - upM }) }),
    ...(upM > 0 && { eccentricityEnuM: [0, 0, upM] }),
  };
}

function readEquipment(type: number, bits: BitReader): Partial<ObservationHeader> {
  const name = bits.text();
  const [, antennaType = name, radome = "NONE"] = /^(.+?) +(\w{4})$/.exec(name) ?? [];
  const antenna = name === "" ? {} : { antennaType, radome };
  if (type === ANTENNA) return antenna;
  const antennaSerial = bits.skip(8).text();
  if (type === ANTENNA_AND_SERIAL) return { ...antenna, antennaSerial };
  const [receiverType, receiverFirmware, receiverSerial] = [bits.text(), bits.text(), bits.text()];
  return { ...antenna, antennaSerial, receiverType, receiverFirmware, receiverSerial };
}

/** The header's fields that one of the `STATION_MESSAGES` gives. */
export function readStationMessage(type: number, payload: Uint8Array): Partial<ObservationHeader> {
  const bits = new BitReader(payload, 24);
  const fields = type <= POSITION_AND_HEIGHT ? readPosition(type, bits) : readEquipment(type, bits);
  return bits.isPastEnd ? {} : fields;
}

export function readGlonassChannel(payload: Uint8Array, channels: GlonassChannels): void {
  const bits = new BitReader(payload, 12);
  const [slot, channel] = [bits.unsigned(6), bits.unsigned(5) - 7];
  if (slot > 0 && channel <= 6) channels.set(satelliteOf("R", slot), channel);
}
