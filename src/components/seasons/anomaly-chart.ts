import * as Plot from "npm:@observablehq/plot";
import { max } from "npm:d3";
import {
  anomalies,
  climatology,
  seasonOf,
  type Anomaly,
  type StepValue,
  stepEndMs,
  type Step,
} from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { brushDates } from "../marks/brush.js";
import { COLORS } from "../marks/colors.js";
import { boxes, type Box } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { hasValue } from "../series/readings.js";
import { formatNumber, formatSigned, formatStep } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/seasons.js";
import { stepDomain, stepMiddleMs, type Analysis } from "./analysis.js";
import { tooFewMessage, valueColumn, valueMarginPx } from "./labels.js";

/** Whether some time of the year has a value in two years; else each value would be its own normal. */
export function repeatsSeason(rows: readonly StepValue[], by: Step): boolean {
  const seen = new Set<number>();
  return rows.some((row) => hasValue(row) && seen.size === seen.add(seasonOf(row.timeMs, by)).size);
}

export function anomalyChart(analysis: Analysis, by: Step): HTMLElement {
  const heading = { name: "anomalies", title: words().anomalies, station: analysis.station };
  if (!repeatsSeason(analysis.allRows(by), by)) return emptyCard(heading, words().noNormal);
  const rows = anomalies(analysis.rows(by), by, climatology(analysis.allRows(by), by));
  const present = rows.filter(({ anomaly }) => Number.isFinite(anomaly));
  if (present.length === 0) return emptyCard(heading, tooFewMessage(analysis, by));
  const reach = max(present, ({ anomaly }) => Math.abs(anomaly)) || 1;
  const bar = ({ timeMs, anomaly }: Anomaly): Box => ({ x1: timeMs, x2: stepEndMs(timeMs, by), y1: 0, y2: anomaly });
  return chartCard({
    ...heading,
    subtitle: words().anomaliesHint,
    legend: [
      { label: words().wetter, color: COLORS.water, shape: "block" },
      { label: words().drier, color: COLORS.contrast, shape: "block" },
    ],
    plot: () => ({
      height: 220,
      marginLeft: valueMarginPx(analysis),
      x: { type: "utc", label: common().dateAxis, domain: stepDomain(rows, by) },
      y: { label: words().anomalyAxis, domain: [-reach, reach], nice: true },
      marks: [
        boxes(present.filter(({ anomaly }) => anomaly > 0).map(bar), COLORS.water),
        boxes(present.filter(({ anomaly }) => anomaly < 0).map(bar), COLORS.contrast),
        Plot.ruleY([0], { stroke: COLORS.faint }),
        tip(present, {
          x: (row) => stepMiddleMs(row.timeMs, by),
          y: (row) => row.anomaly,
          lines: (row) => [
            formatStep(row.timeMs, by),
            `${formatSigned(row.anomaly)} mm`,
            `${words().normal}: ${formatNumber(row.normal)} mm`,
          ],
        }),
      ],
    }),
    csv: () =>
      rows.map((row) => ({
        time: new Date(row.timeMs),
        [valueColumn(analysis)]: row.value,
        normal_mm: row.normal,
        anomaly_mm: row.anomaly,
      })),
    enhance: brushDates,
  });
}
