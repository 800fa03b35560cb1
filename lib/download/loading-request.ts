// Ocean loading has no address to download it from: Onsala's provider answers a form.
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { cartesianFromGeodetic } from "../geodesy/ellipsoid.js";
import { findOceanLoading } from "../formats/products/blq.js";
import { inputsOfKind, type Inventory } from "../study/inventory/inventory.js";
import { readInput } from "../study/inventory/read-input.js";
import type { StationScope } from "./scope.js";

/** What to paste into the form for the stations that no BLQ file has: name, longitude, latitude and height. */
export function loadingRequest(inventory: Inventory, stations: StationScope[]): string | undefined {
  const files = inputsOfKind(inventory, "loading").flatMap((file) => readInput(file, () => undefined) ?? []);
  const lines = stations.flatMap(({ station, place }) => {
    if (!place || findOceanLoading(files, station, cartesianFromGeodetic(place))) return [];
    const numbers = [place.lonRad / RAD_PER_DEG, place.latRad / RAD_PER_DEG, place.heightM];
    return station.padEnd(25) + numbers.map((value) => value.toFixed(4).padStart(16)).join("");
  });
  const advice =
    "Ocean loading cannot be downloaded. Submit these lines at https://barre.oso.chalmers.se/loading/l.php, ask for BLQ, and put the answer in the study:";
  return lines.length > 0 ? [advice, ...lines].join("\n") : undefined;
}
