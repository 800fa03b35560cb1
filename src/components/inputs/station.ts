import type { SiteStation } from "gnss-vapor/browser";
import { common } from "../text/common.js";
import { selectInput } from "./select.js";
import type { Input } from "./url-input.js";

export function stationLabel({ id, name }: SiteStation): string {
  return name && name !== id ? `${id} · ${name}` : id;
}

/** Starts at the first station that `suits` the page: by default, one that has delays. A study has at least one. */
export function stationInput(
  { stations }: { stations: readonly SiteStation[] },
  suits = (station: SiteStation): boolean => station.period !== undefined,
): Input<SiteStation> {
  return selectInput({
    param: "station",
    label: common().station,
    values: stations,
    initial: stations.find(suits),
    key: (station) => station.id,
    format: stationLabel,
  });
}
