// What a product file is and which days it can serve, from its first bytes alone.
import { Buffer } from "buffer";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { gpsSecondFromMjd } from "../../time/gps-time.js";
import { LineCursor } from "../line-cursor.js";
import { InputError } from "../problem.js";
import { sinexPeriod } from "../sinex-time.js";
import { isAntex } from "./antex.js";
import { isBiasSinex } from "./bias-sinex.js";
import { isBlq } from "./blq.js";
import { isClock, readClockHeader } from "./clock.js";
import { dcbPeriod, isDcb } from "./dcb.js";
import { isErp } from "./erp.js";
import { epochAt } from "./fields.js";
import { isIonex, readIonexHeader } from "./ionex-header.js";
import { isOrbex, readOrbexHeader } from "./orbex.js";
import { isSp3, readSp3Header } from "./sp3.js";

export type ProductKind = "sp3" | "clock" | "antex" | "blq" | "erp" | "dcb" | "bias-sinex" | "ionex" | "orbex";

export interface ProductSummary {
  kind: ProductKind;
  agency?: string;
  /** Bounds on the file's times; ±Infinity where the head does not tell. */
  fromGpsSecond: number;
  toGpsSecond: number;
}

type Details = Partial<Omit<ProductSummary, "kind">>;

function sp3Details(cursor: LineCursor): Details {
  const { agency, firstGpsSecond, epochCount, intervalS } = readSp3Header(cursor);
  return { agency, fromGpsSecond: firstGpsSecond, toGpsSecond: firstGpsSecond + (epochCount - 1) * intervalS };
}

/** Clock files do not announce their end. The centres publish them a day at a time. */
function clockDetails(cursor: LineCursor): Details {
  const { agency, timeSystem } = readClockHeader(cursor);
  while (cursor.next() && !cursor.isUnterminated) {
    const dateColumn = /^A[RS] .{4,9} (?=(19|20)\d\d [ \d]\d )/.exec(cursor.raw())?.[0].length;
    if (dateColumn === undefined) continue;
    const fromGpsSecond = epochAt(cursor, dateColumn, Infinity, timeSystem);
    return { agency, fromGpsSecond, toGpsSecond: fromGpsSecond + SECONDS_PER_DAY };
  }
  return { agency };
}

// %=BIA 1.00 COD 2026:138:76927 IGS 2026:133:00000 2026:134:00000 A 00014065
function biasSinexDetails(cursor: LineCursor): Details {
  cursor.next();
  const [, , agency, , , start, end] = cursor.words();
  const { fromMjd, toMjd } = sinexPeriod(cursor, start, end);
  return { agency, fromGpsSecond: gpsSecondFromMjd(fromMjd), toGpsSecond: gpsSecondFromMjd(toMjd) };
}

function ionexDetails(cursor: LineCursor): Details {
  const { agency, fromGpsSecond, toGpsSecond } = readIonexHeader(cursor);
  return { agency, fromGpsSecond, toGpsSecond };
}

function orbexDetails(cursor: LineCursor): Details {
  const { fromGpsSecond, toGpsSecond } = readOrbexHeader(cursor);
  return { fromGpsSecond, toGpsSecond };
}

const KINDS: [ProductKind, (head: string) => boolean, ((cursor: LineCursor) => Details)?][] = [
  ["sp3", isSp3, sp3Details],
  ["clock", isClock, clockDetails],
  ["antex", isAntex],
  ["bias-sinex", isBiasSinex, biasSinexDetails],
  ["ionex", isIonex, ionexDetails],
  ["orbex", isOrbex, orbexDetails],
  ["dcb", isDcb, (cursor) => (cursor.next() ? dcbPeriod(cursor.raw()) : {})],
  ["blq", isBlq],
  ["erp", isErp],
];

/** Undefined for any other kind of file. A clock file's time shows only after its header, which can be 64 kB long. */
export function summariseProduct(head: string): ProductSummary | undefined {
  const [kind, , readDetails] = KINDS.find(([, isKind]) => isKind(head)) ?? [];
  if (!kind) return undefined;
  const summary = { kind, fromGpsSecond: -Infinity, toGpsSecond: Infinity };
  const bytes = Buffer.from(head.replace(/^\uFEFF/, ""), "latin1");
  try {
    return { ...summary, ...readDetails?.(new LineCursor({ name: kind, bytes })) };
  } catch (error) {
    // A damaged header is reported when the file is read.
    if (error instanceof InputError) return summary;
    throw error;
  }
}
