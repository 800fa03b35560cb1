import { type DayProducts, prepareDayProducts } from "../../estimate/day-products.js";
import type { AprioriAtmosphere } from "../../estimate/inputs.js";
import { frameMismatchNotice } from "../../estimate/products/antennas.js";
import { chooseProducts } from "../../estimate/products/choose-products.js";
import { UnsolvableError } from "../../estimate/solution.js";
import { wantedSystems } from "../../estimate/systems.js";
import { vmfAtmosphere } from "../../formats/grids/models.js";
import type { AntennaFile } from "../../formats/products/products.js";
import { geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import type { Vector3 } from "../../geodesy/vector.js";
import type { Contents, InputKind } from "../inventory/kinds.js";
import type { InputFile } from "../inventory/inventory.js";
import type { DayJob } from "./day-job.js";
import type { InputReader } from "./input-reader.js";

export type PreparedProducts =
  | { products: DayProducts; atmosphereAt(station: string, positionM?: Vector3): AprioriAtmosphere | undefined }
  | { reason: string };

export function contentsOf<Kind extends InputKind>(
  files: InputFile[],
  kind: Kind,
  reader: InputReader,
): Contents[Kind][] {
  const ofKind = files.filter((file): file is InputFile<Kind> => file.kind === kind);
  return ofKind.map((file) => reader.read(file).content).filter((content) => content !== undefined);
}

/** The first given wins. Files that were found in one folder have no order, so there the products' own model leads. */
function antennasInOrder(files: InputFile[], reader: InputReader, productModel?: string): AntennaFile[] {
  const misfit = (antex: AntennaFile): number =>
    productModel && antex.model?.toUpperCase() === productModel.toUpperCase()
      ? -1
      : frameMismatchNotice(productModel, antex).length;
  return files
    .flatMap((file) => contentsOf([file], "antennas", reader).map((antex) => ({ antex, rank: file.rank })))
    .sort((a, b) => a.rank - b.rank || misfit(a.antex) - misfit(b.antex))
    .map(({ antex }) => antex);
}

export function prepareProducts({ mjd, products: files, settings }: DayJob, reader: InputReader): PreparedProducts {
  const read = <Kind extends InputKind>(kind: Kind): Contents[Kind][] => contentsOf(files, kind, reader);
  try {
    const [orbits, clocks] = [read("orbits"), read("clocks")];
    const chosen = chooseProducts(mjd, orbits, clocks, wantedSystems(settings));
    const antennas = antennasInOrder(files, reader, chosen.clocks[0]?.antennaModel ?? chosen.orbits[0].antennaModel);
    const all = {
      orbits,
      clocks,
      antennas,
      attitudes: read("attitudes"),
      poles: read("poles"),
      biases: read("biases"),
      ionosphere: read("ionosphere"),
    };
    const { mapping } = settings;
    const grids = read("grid");
    return {
      products: prepareDayProducts(mjd, all, settings),
      atmosphereAt: (station, positionM) =>
        mapping === "vmf1" || mapping === "vmf3"
          ? vmfAtmosphere(mapping, grids, station, mjd, positionM && geodeticFromCartesian(positionM))
          : undefined,
    };
  } catch (error) {
    if (error instanceof UnsolvableError) return { reason: error.message };
    throw error;
  }
}
