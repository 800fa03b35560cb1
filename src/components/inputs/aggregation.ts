import type { Step } from "gnss-vapor/browser";
import { formatPercent } from "../shell/format.js";
import { common } from "../text/common.js";
import { selectInput } from "./select.js";
import type { Input } from "./url-input.js";

export type Aggregation = "mean" | "published-sum";

/** How values become one for a day, month or year: `method` of `aggregate`. */
export function aggregationInput(): Input<Aggregation> {
  const { aggregation: label, aggregations } = common();
  const values = ["mean", "published-sum"] as const;
  return selectInput({ param: "aggregation", label, values, format: (method) => aggregations[method] });
}

/** `by` of `aggregate`. */
export function stepInput(): Input<Step> {
  const { step: label, steps } = common();
  const values = ["day", "month", "year"] as const;
  return selectInput<Step>({ param: "by", label, values, initial: "month", format: (step) => steps[step] });
}

/** `minCoverage` of `aggregate`; null leaves each step its own default. */
export function coverageInput(): Input<number | null> {
  return selectInput<number | null>({
    param: "coverage",
    label: common().leastCoverage,
    values: [null, 0, 0.25, 0.5, 0.8, 0.95],
    key: (share) => String(share ?? "standard"),
    format: (share) => (share === null ? common().standardCoverage : formatPercent(share)),
  });
}
