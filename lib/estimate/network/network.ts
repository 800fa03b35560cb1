import type { DayProducts } from "../day-products.js";
import type { StationDay } from "../inputs.js";
import type { EstimatorSettings } from "../settings.js";
import { attempt, type NetworkResult } from "../solution.js";
import { addCounts, NO_AMBIGUITIES } from "../ambiguities/fix-rates.js";
import { splitNetwork } from "./geometry.js";
import { prepareForNetwork, solveSubnetwork } from "./subnetwork.js";

/** Solves a day's stations together, with the satellite clocks eliminated. The results keep the stations' order. */
export function solveNetworkDay(days: StationDay[], products: DayProducts, settings: EstimatorSettings): NetworkResult {
  const network = { products, settings };
  const placed = days.map((day) =>
    attempt(day.station, products.mjd, () => ({
      day,
      aprioriPositionM: prepareForNetwork(day, network).aprioriPositionM,
    })),
  );
  const parts = splitNetwork(placed.filter((station) => "day" in station)).map(({ core, ties }) =>
    solveSubnetwork({ core: core.map(({ day }) => day), ties: ties.map(({ day }) => day) }, network),
  );
  const results = [...placed.filter((station) => "status" in station), ...parts.flatMap((part) => part.days)];
  return {
    days: days.flatMap((day) => results.filter(({ station }) => station === day.station)),
    covariances: parts.flatMap(({ covariances }) => covariances),
    ambiguities: parts.map(({ ambiguities }) => ambiguities).reduce(addCounts, NO_AMBIGUITIES),
    notices: [...new Set(parts.flatMap(({ notices }) => notices))],
  };
}
