import type { Vector3 } from "../../../geodesy/vector.js";
import { SYSTEMS } from "../observable-lists.js";

/** A time as the file's own clock prints it. Without a day, it is on the day of the first epoch. */
export interface ClockTime {
  mjd?: number;
  secondOfDay: number;
}

export interface HeaderFields {
  markerName?: string;
  markerNumber?: string;
  observer?: string;
  agency?: string;
  runBy?: string;
  receiverSerial?: string;
  receiverType?: string;
  receiverFirmware?: string;
  antennaSerial?: string;
  /** The IGS name, then the radome if there is one: "TRM57971.00 TZGD". */
  antennaType?: string;
  approximatePositionM?: Vector3;
  /** In the header's order: height, east, north. */
  antennaDeltaHenM?: Vector3;
  /** Only the header's line: the data is not thinned. */
  intervalS?: number;
  /** Added to the header's own. */
  comments?: string[];
}

export interface EditOptions {
  /** The first and last time to keep, both included. */
  start?: ClockTime;
  end?: ClockTime;
  /** From `start` or the first epoch, its far end left out unless kept. Negative: back from `end` or the last epoch. */
  durationS?: number;
  keepsFarEnd?: boolean;
  /** Leave out the comments that stand among the data. */
  dropsLaterComments?: boolean;
  /** Keep the epochs at multiples of this, counted from `intervalOffsetS` after midnight. */
  intervalS?: number;
  intervalOffsetS?: number;
  /** Systems (G) and satellites (R07) to keep, and to leave out. */
  satellites?: string[];
  exclude?: string[];
  /** Codes to keep, in this order, as the output names them. In RINEX 3, L1 stands for every L1 code, and P2 for the P code on L2. */
  observables?: string[];
  /** 2 writes RINEX 2.11. */
  version?: 2 | 3;
  /** Sort the epochs and drop repeats, as every change to the data does anyway. */
  sort?: boolean;
  header?: HeaderFields;
}

/** The options are wrong whatever the files hold. */
export class EditOptionError extends Error {}

const SELECTOR = new RegExp(`^[${SYSTEMS}](\\d\\d)?$`);

export function checkOptions({
  start,
  end,
  durationS,
  intervalS,
  satellites = [],
  exclude = [],
  observables = [],
}: EditOptions): void {
  const refuse = (message: string): never => {
    throw new EditOptionError(message);
  };
  if (intervalS !== undefined && !(intervalS > 0 && intervalS <= 86_400))
    refuse("The interval must be above 0 s and at most a day.");
  if (durationS !== undefined && !(Math.abs(durationS) > 0)) refuse("The duration must not be zero.");
  if (durationS !== undefined && start && end) refuse("Give at most two of start, end and duration.");
  for (const name of [...satellites, ...exclude]) {
    if (!SELECTOR.test(name))
      refuse(`"${name}" is neither a system (${[...SYSTEMS].join(", ")}) nor a satellite such as G07.`);
  }
  for (const code of observables) {
    if (!/^[A-Z]\w\w?$/.test(code)) refuse(`"${code}" is not an observable such as L1 or C2W.`);
  }
}

export function changesData({ header: _header, ...rest }: EditOptions): boolean {
  return Object.values(rest).some((value) => value !== undefined && value !== false);
}

export function keepsSatellite({ satellites, exclude = [] }: EditOptions, name: string): boolean {
  const isListed = (list: string[]): boolean => list.includes(name) || list.includes(name[0]);
  return (satellites === undefined || isListed(satellites)) && !isListed(exclude);
}
