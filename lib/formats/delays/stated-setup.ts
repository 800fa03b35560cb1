// What a delay file's header says of the equipment and the processing. Producers keep to no spacing.
import type { StatedSetup } from "../../atmosphere/series.js";

/** Nothing for a field that is blank or says that it is unknown. */
export function stated(kind: StatedSetup["kind"], text: string, fromMs = NaN): StatedSetup[] {
  const value = text
    .replace(/(^|\s)-{2,}(?=\s|$)/g, " ")
    .trim()
    .replace(/\s+/g, " ");
  if (/^(X*|UNKN(OWN)?|N\/A)$/i.test(value)) return [];
  return [{ kind, value, ...(Number.isFinite(fromMs) && { fromMs }) }];
}
