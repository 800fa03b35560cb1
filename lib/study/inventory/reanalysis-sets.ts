// Which of a study's reanalysis files go together, which places they serve, and what they lack.
import { group } from "d3-array";
import type { Problem } from "../../formats/problem.js";
import { centreOf, nodesAround, type Place } from "../../formats/reanalysis/cells.js";
import { type GridExtent, type GridUses, usesOf } from "../../formats/reanalysis/extent.js";
import { WHAT_TO_DOWNLOAD } from "../../formats/reanalysis/grid.js";
import { settingHint } from "../../formats/tables/settings.js";
import { distanceKm } from "../../geodesy/ellipsoid.js";
import type { Inventory, SeriesPart } from "./inventory.js";
import { located } from "./problems.js";

/** Coordinates that were stored with few digits still name the same node. */
const SAME_NODE_KM = 1;

export const HOW_TO_GIVE_OROGRAPHY = `Add a NetCDF file of ERA5's geopotential on single levels for the same area; any one hour will do. Or give the height of the model's ground with ${settingHint("--sensor-height", "heightM")}.`;

export type ReanalysisPart = SeriesPart & { extent: GridExtent };

/** Files of the same places, times and levels, whose variables are used together. */
export interface ReanalysisSet {
  parts: ReanalysisPart[];
  uses: GridUses;
}

function reanalysisParts({ series }: Pick<Inventory, "series">): ReanalysisPart[] {
  return series.filter((part): part is ReanalysisPart => part.extent !== undefined);
}

export function reanalysisSets(inventory: Pick<Inventory, "series">): ReanalysisSet[] {
  return Array.from(group(reanalysisParts(inventory), ({ extent }) => extent.layout).values(), (parts) => ({
    parts,
    uses: usesOf(parts.map(({ extent }) => extent)),
  }));
}

export const isUseful = ({ uses }: ReanalysisSet): boolean => Object.values(uses).includes(true);
const hasOrography = ({ extent }: ReanalysisPart): boolean => extent.fields.includes("orographyM");

/** Those that can give pressure or PW at a place. */
export function reanalysesAt(sets: ReanalysisSet[], place: Place): ReanalysisSet[] {
  return sets.filter((set) => isUseful(set) && nodesAround(set.parts[0].extent, place).length > 0);
}

/** The file, of any date, that has the height of a node: one with that very node before one with nodes around it. */
export function orographyFor(parts: ReanalysisPart[], node: Place): ReanalysisPart | undefined {
  const isAtNode = (place: Place): boolean => distanceKm(place, node) < SAME_NODE_KM;
  const around = parts.filter(hasOrography).flatMap((part) => {
    const nodes = nodesAround(part.extent, node);
    return nodes.length > 0 && isAtNode(centreOf(nodes)) ? [{ part, nodes }] : [];
  });
  return (around.find(({ nodes }) => nodes.some(isAtNode)) ?? around[0])?.part;
}

function lackOf(set: ReanalysisSet, isGroundKnown: boolean): Omit<Problem, "file"> | undefined {
  const { parts, uses } = set;
  if (uses.surfacePressure && !isGroundKnown) {
    return {
      cause: 'Its surface pressure, "sp", is not used: no file gives the height at which it holds (the orography).',
      remedy: HOW_TO_GIVE_OROGRAPHY,
    };
  }
  if (isUseful(set) || parts.some(hasOrography)) return undefined;
  const cause =
    parts[0].extent.levelCount > 0
      ? "Pressure levels are of use only with both geopotential and temperature, on several levels."
      : "The file holds neither pressure nor water vapour.";
  return { cause, remedy: WHAT_TO_DOWNLOAD };
}

/** `hasGivenHeight` tells whether the settings give a file's height. */
export function reanalysisLacks(
  inventory: Pick<Inventory, "series">,
  hasGivenHeight: (path: string) => boolean,
): Problem[] {
  const hasAnyOrography = reanalysisParts(inventory).some(hasOrography);
  return reanalysisSets(inventory).flatMap((set) => {
    const [{ path, extent }] = set.parts;
    const lack = lackOf(set, hasAnyOrography || set.parts.some((part) => hasGivenHeight(part.path)));
    return lack ? [located({ file: extent.file, ...lack }, path)] : [];
  });
}
