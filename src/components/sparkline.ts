import { extent, line, scaleLinear } from "npm:d3";
import { html, svg } from "npm:htl";
import { formatNumber, t } from "./language.js";
import { COLORS } from "./marks.js";

const [WIDTH, HEIGHT, INSET] = [108, 26, 3];

/** Twelve monthly means on a scale of their own, with its ends beside them. */
export function sparkline(seasonalMm: readonly number[]): Node | string {
  const [low, high] = extent(seasonalMm);
  if (low === undefined) return formatNumber(undefined);
  const x = scaleLinear([0, 11], [INSET, WIDTH - INSET]);
  const y = scaleLinear([low, high], [HEIGHT - INSET, INSET]);
  const path = line<number>((_, month) => x(month), y).defined(Number.isFinite)(seasonalMm);
  const range = [...new Set([low, high].map((mm) => formatNumber(mm, 0)))].join("–");
  return html`<span class="sparkline" role="img" aria-label=${`${t("Monthly means", "Medias mensuales")}: ${range} mm`}>
    ${svg`<svg width=${WIDTH} height=${HEIGHT}>
      <path d="M${INSET},${HEIGHT - 0.5}H${WIDTH - INSET}" stroke="var(--rule)" />
      <path d=${path} fill="none" stroke=${COLORS.water} stroke-width="1.75" stroke-linecap="round" stroke-linejoin="round" />
      <circle cx=${x(seasonalMm.indexOf(high))} cy=${y(high)} r="2.5" fill=${COLORS.water} />
    </svg>`}
    ${range} mm
  </span>`;
}
