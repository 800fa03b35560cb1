import { Buffer } from "buffer";
import type { Problem } from "../problem.js";
import type { Source } from "../source.js";
import { isReceiverLog } from "./read-log.js";

const SNIFF_BYTES = 4096;

interface Maker {
  name: string;
  converter: string;
  /** teqc's flag for the maker's formats. */
  flag?: string;
  suffix?: RegExp;
  /** Bytes that open each of its messages. */
  sync?: string;
}

const CONVBIN = "RTKLIB's convbin";
const MAKERS: Maker[] = [
  { name: "Trimble", converter: "Trimble's Convert to RINEX", flag: "-tr[imble]", suffix: /\.(t0[0-4]|r00|tgd)$/i },
  {
    name: "Septentrio",
    converter: `sbf2rin or ${CONVBIN}`,
    flag: "-sep[tentrio]",
    suffix: /\.(sbf|\d\d_)$/i,
    sync: "$@",
  },
  { name: "Leica", converter: "Leica's Mdb2Rinex", flag: "-lei[ca]", suffix: /\.(m\d\d|mdb|lb2)$/i },
  { name: "Topcon", converter: "Topcon's tps2rin", flag: "-top[con]", suffix: /\.tps$/i },
  { name: "Javad", converter: `jps2rin or ${CONVBIN}`, flag: "-jav[ad]", suffix: /\.jps$/i },
  { name: "Ashtech", converter: "Spectra's RINEX Converter", flag: "-ash[tech]" },
  { name: "u-blox", converter: "`gnss-vapor edit`", flag: "-ublox", suffix: /\.ubx$/i, sync: "\xb5b" },
  { name: "NovAtel", converter: CONVBIN, flag: "-nov[atel]", sync: "\xaaD\x12" },
  { name: "BINEX", converter: CONVBIN, flag: "-binex", suffix: /\.(bnx|binex)$/i },
  { name: "RTCM", converter: "`gnss-vapor edit`", suffix: /\.rtcm3?$/i },
];

export function conversionAdvice(maker?: Maker): string {
  return `Convert it to RINEX first, with ${maker?.converter ?? `the maker's converter or ${CONVBIN}`}.`;
}

export function makerOfFlag(isFlag: (spelling: string) => boolean): Maker | undefined {
  return MAKERS.find(({ flag }) => flag && isFlag(flag));
}

/** For a file that is not text: what it seems to be, and what converts it. */
export function receiverFileProblem({ name, bytes }: Source): Problem | undefined {
  if (isReceiverLog({ name, bytes })) {
    const remedy = "Give it to `gnss-vapor qc`, or turn it into RINEX with `gnss-vapor edit`.";
    return { file: name, cause: "This is a UBX or RTCM log, which this command does not read.", remedy };
  }
  const head = Buffer.from(bytes.subarray(0, SNIFF_BYTES)).toString("latin1");
  // eslint-disable-next-line no-control-regex
  if (!/[\x00-\x08]/.test(head)) return undefined;
  const maker =
    MAKERS.find(({ sync }) => sync && head.startsWith(sync)) ?? MAKERS.find(({ suffix }) => suffix?.test(name));
  const kind = maker ? `a receiver's binary file (${maker.name})` : "a binary file, perhaps a receiver's";
  return { file: name, cause: `This is ${kind}, and only RINEX is read.`, remedy: conversionAdvice(maker) };
}
