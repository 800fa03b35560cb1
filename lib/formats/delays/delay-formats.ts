// The registry of delay formats. A user's own table is read in ../tables.
import type { DelaySeries } from "../../atmosphere/series.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { isCost716, readCost716 } from "./cost716.js";
import { isMetutilOutput, readMetutilOutput } from "./metutil-output.js";
import { isOFile, readOFile } from "./o-file.js";
import { isPrideZtd, readPrideZtd } from "./pride.js";
import { isSinexTro, readSinexTro } from "./sinex-tro.js";
import { isSuomiNet, readSuomiNet } from "./suominet.js";

const HEAD_BYTES = 65_536;
const FORMATS = [
  { recognises: isSinexTro, read: readSinexTro },
  { recognises: isCost716, read: readCost716 },
  { recognises: isMetutilOutput, read: readMetutilOutput },
  { recognises: isOFile, read: readOFile },
  { recognises: isPrideZtd, read: readPrideZtd },
  { recognises: isSuomiNet, read: readSuomiNet },
];

export function isDelayFile(head: string, name: string): boolean {
  return FORMATS.some(({ recognises }) => recognises(head, name));
}

/** One series a station, from SINEX_TRO, COST-716, SuomiNet, PRIDE PPP-AR, a GAMIT o-file or metutil's output. */
export function readDelayFile(source: Source, warn: Warn): DelaySeries[] {
  const head = headText(source.bytes, HEAD_BYTES);
  const format = FORMATS.find(({ recognises }) => recognises(head, source.name));
  if (format) return format.read(source, warn);
  throw new InputError({
    file: source.name,
    cause: "This is not a file of zenith delays.",
    remedy: "Give SINEX_TRO, COST-716, SuomiNet, PRIDE PPP-AR's ztd file, a GAMIT o-file or metutil's output.",
  });
}
