import * as Plot from "npm:@observablehq/plot";
import { desc, from, op } from "npm:arquero";
import type { FlagCode } from "gnss-vapor/browser";
import { chartCard } from "../cards/chart-card.js";
import { dayKey } from "../inputs/date-field.js";
import { COLORS } from "../marks/colors.js";
import { boxes, type Box } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { formatInstant, formatNumber } from "../shell/format.js";
import { pageUrl } from "../shell/links.js";
import { common } from "../text/common.js";
import { flagWords } from "../text/flags.js";
import { words } from "../text/seasons.js";
import type { Analysis } from "./analysis.js";
import { episodeCsv, type Episode } from "./episodes.js";

const LANE_PX = 40;
const EM_PX = 11;

/** Each flag's number of values, the commonest first. */
function totalsByFlag(episodes: readonly Episode[]): { code: FlagCode; total: number }[] {
  const counts = from(episodes.map(({ flag, count }) => ({ code: flag.code, count })));
  const totals = counts
    .groupby("code")
    .rollup({ total: op.sum("count") })
    .orderby(desc("total"));
  return totals.objects() as { code: FlagCode; total: number }[];
}

/** A lane for each flag, with its reason over it. */
export function flagTimeline({ station, dates }: Analysis, episodes: readonly Episode[]): HTMLElement {
  const totals = totalsByFlag(episodes);
  const lane = ({ flag }: Episode): number => totals.findIndex(({ code }) => code === flag.code);
  const box = (episode: Episode): Box => ({
    x1: episode.firstMs,
    x2: episode.lastMs,
    y1: lane(episode) + 0.5,
    y2: lane(episode) + 0.85,
  });
  const lanes = totals.map((_, place) => ({ x1: dates.fromMs, x2: dates.toMs, y1: place + 0.5, y2: place + 0.85 }));
  return chartCard<Episode>({
    name: "flags",
    title: words().flags,
    subtitle: words().flagsHint,
    station,
    plot: (width) => ({
      height: 50 + LANE_PX * totals.length,
      marginTop: 0,
      marginLeft: 16,
      x: { type: "utc", label: common().dateAxis, domain: [dates.fromMs, dates.toMs] },
      y: { axis: null, grid: false, domain: [totals.length, 0] },
      marks: [
        boxes(lanes, "var(--background)"),
        boxes(episodes.filter(({ flag }) => flag.rejects).map(box), COLORS.fault, 2),
        boxes(episodes.filter(({ flag }) => !flag.rejects).map(box), COLORS.faint, 2),
        Plot.text(totals, {
          y: (_, place) => place + 0.28,
          text: ({ code, total }) => `${formatNumber(total, 0)} · ${flagWords()[code as FlagCode]}`,
          frameAnchor: "left",
          lineWidth: (width - 40) / EM_PX,
          textOverflow: "ellipsis",
        }),
        tip(episodes, {
          x: ({ firstMs, lastMs }) => (firstMs + lastMs) / 2,
          y: (episode) => lane(episode) + 0.67,
          nearest: "xy",
          lines: ({ reason, firstMs, count }) => [
            reason,
            formatInstant(firstMs),
            words().ofValues(formatNumber(count, 0)),
          ],
        }),
      ],
    }),
    csv: () => episodeCsv(episodes),
    onPick: ({ firstMs }) => location.assign(pageUrl("day", { day: dayKey(firstMs) })),
  });
}
