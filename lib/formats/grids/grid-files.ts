// TU Wien's model files: GPT2 and GPT3 grids, VMF grids with their orography, and site-wise VMF.
import type { Grid } from "../../atmosphere/grid.js";
import { mjdFromCivil } from "../../time/calendar.js";
import { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { isOrography, readOrography } from "./orography.js";
import { readPointLines } from "./point-lines.js";
import { describeVmfSites, readVmfSites, type VmfName, type VmfSiteRecord } from "./vmf-sites.js";

export type GridFile = { file: string } & (
  | { kind: "gpt"; model: "gpt2" | "gpt3"; grid: Grid }
  /** Each point has ah, aw, and the hydrostatic and wet delays in metres. */
  | { kind: "vmf-grid"; model: VmfName; mjd: number; grid: Grid }
  | { kind: "vmf-sites"; model: VmfName; sites: Map<string, VmfSiteRecord[]> }
  | { kind: "orography"; heightsM: Float32Array }
);

export type GridDescription = { fromMjd: number; toMjd: number } & (
  | { kind: "gpt"; model: "gpt2" | "gpt3" }
  | { kind: "vmf-grid" | "vmf-sites"; model: VmfName }
  | { kind: "orography"; model?: undefined }
);

const HEAD_BYTES = 4096;
const ALWAYS = { fromMjd: -Infinity, toMjd: Infinity };
const GPT_TITLES = /^.{0,3}% *lat +lon +p:a0/;
const VMF_GRID = /! *Data_types: +(VMF[13]) \(lat lon ah aw zhd zwd\)\s+! *Epoch: +(\d{4}) +(\d+) +(\d+) +(\d+)/;
const DAILY_NAME = /(^|\D)\d{7}\.vmf/i;
/** GPT2 and GPT2w; GPT3. */
const GPT_WIDTHS = { gpt2: [32, 42], gpt3: [62] };

/** What a file holds and for when, from its start alone. Undefined for a file of another kind. */
export function describeGridFile(head: string, name: string): GridDescription | undefined {
  if (GPT_TITLES.test(head)) return { kind: "gpt", model: head.includes("Gn_h") ? "gpt3" : "gpt2", ...ALWAYS };
  if (isOrography(head, name)) return { kind: "orography", ...ALWAYS };
  const [, type, year, month, day, hour] = VMF_GRID.exec(head) ?? [];
  const mjd = mjdFromCivil(Number(year), Number(month), Number(day)) + Number(hour) / 24;
  if (!Number.isNaN(mjd))
    return { kind: "vmf-grid", model: type === "VMF1" ? "vmf1" : "vmf3", fromMjd: mjd, toMjd: mjd };
  const sites = describeVmfSites(head);
  if (!sites) return undefined;
  const toMjd = DAILY_NAME.test(name) ? sites.firstMjd + 1 : Infinity;
  return { kind: "vmf-sites", model: sites.model, fromMjd: sites.firstMjd, toMjd };
}

export function readGridFile(source: Source, warn: Warn): GridFile {
  const file = source.name;
  const found = describeGridFile(headText(source.bytes, HEAD_BYTES), file);
  const points = (widths: number[]): Grid => readPointLines(new LineCursor(source), widths);
  switch (found?.kind) {
    case "gpt":
      return { file, kind: "gpt", model: found.model, grid: points(GPT_WIDTHS[found.model]) };
    case "vmf-grid":
      return { file, kind: "vmf-grid", model: found.model, mjd: found.fromMjd, grid: points([4]) };
    case "vmf-sites":
      return { file, kind: "vmf-sites", model: found.model, sites: readVmfSites(source, found.model, warn) };
    case "orography":
      return { file, kind: "orography", heightsM: readOrography(source) };
    default:
      throw new InputError({
        file,
        cause: "This is no GPT2, GPT3 or VMF file.",
        remedy: "Get one from TU Wien's VMF server.",
      });
  }
}
