import { extent, line, scaleLinear } from "npm:d3";
import { COLORS } from "../marks/colors.js";
import { html, svg } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { words } from "../text/overview.js";

const [WIDTH, HEIGHT, INSET] = [108, 26, 3];

/** Twelve monthly means on a scale of their own, with its ends beside them. */
export function sparkline(seasonalMm: readonly number[]): Node | string {
  const [low, high] = extent(seasonalMm);
  if (low === undefined) return formatNumber(undefined);
  const x = scaleLinear([0, 11], [INSET, WIDTH - INSET]);
  const y = scaleLinear([low, high], [HEIGHT - INSET, INSET]);
  const path = line<number>((_, month) => x(month), y).defined(Number.isFinite)(seasonalMm);
  const [lowText, highText] = [formatNumber(low, 0), formatNumber(high, 0)];
  return html`<span class="sparkline" role="img" aria-label=${words().range(lowText, highText)}>
    ${svg`<svg width=${WIDTH} height=${HEIGHT}>
      <path d="M${INSET},${HEIGHT - 0.5}H${WIDTH - INSET}" stroke="var(--rule)" />
      <path d=${path} fill="none" stroke=${COLORS.water} stroke-width="1.75" stroke-linecap="round" stroke-linejoin="round" />
      <circle cx=${x(seasonalMm.indexOf(high))} cy=${y(high)} r="2.5" fill=${COLORS.water} />
    </svg>`}
    ${lowText === highText ? lowText : `${lowText}–${highText}`} mm
  </span>`;
}
