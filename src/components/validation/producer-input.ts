import { type Ingredients, loadPublished, type PublishedSeries, type SiteStation } from "gnss-vapor/browser";
import { selectInput } from "../inputs/select.js";
import { fixedInput, type Input } from "../inputs/url-input.js";
import { words } from "../text/validation.js";

/** The producers after the first, which is the one that the station's series prefers. */
export async function loadOtherProducers(station: SiteStation, ingredients?: Ingredients): Promise<PublishedSeries[]> {
  const [first, ...others] = ingredients?.producers ?? [];
  return others.length === 0 ? [] : (await loadPublished(station)).filter(({ producer }) => producer !== first);
}

/** Null when there is none. */
export function producerInput(values: PublishedSeries[]): Input<PublishedSeries | null> {
  if (values.length === 0) return fixedInput(null);
  return selectInput({ param: "producer", label: words().producer, values, key: ({ producer }) => producer });
}
