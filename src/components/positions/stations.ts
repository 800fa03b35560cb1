import type { PositionSummary, SiteMotion, Vector3 } from "gnss-vapor/browser";
import { noticeList } from "../cards/facts.js";
import { tableCard } from "../cards/table-card.js";
import { choiceButton, type Column } from "../cards/table.js";
import { nothing } from "../shell/dom.js";
import { formatNumber } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/positions.js";
import { AXES, axisColumns } from "./axes.js";

/** Three columns, or none when no station has the figure. */
function vectorColumns(
  stations: SiteMotion[],
  label: string,
  unit: string,
  enuOf: (motion: SiteMotion) => Vector3 | undefined,
): Column<SiteMotion>[] {
  if (!stations.some(enuOf)) return [];
  return AXES.map(({ name, place }) => ({
    label: `${label}, ${words().axes[name].toLowerCase()} (${unit})`,
    numeric: true,
    cell: (motion) => formatNumber(enuOf(motion)?.[place]),
    sortBy: (motion) => enuOf(motion)?.[place],
  }));
}

export function stationsCard({ stations, notices }: PositionSummary): HTMLElement {
  if (stations.length === 0) return nothing();
  const { repeatability, tieRms, velocityOf, perYear, days, allStations } = words();
  const card = tableCard<SiteMotion>({
    name: "repeatability",
    ...allStations,
    rows: stations,
    columns: [
      {
        label: common().station,
        cell: ({ station }) => choiceButton(station, "station", station),
        sortBy: (motion) => motion.station,
      },
      { label: days, numeric: true, cell: (motion) => formatNumber(motion.days, 0), sortBy: (motion) => motion.days },
      ...vectorColumns(stations, repeatability, "mm", (motion) => motion.repeatabilityEnuMm),
      ...vectorColumns(stations, tieRms, "mm", (motion) => motion.tieRmsEnuMm),
      ...vectorColumns(stations, velocityOf, perYear, (motion) => motion.velocity?.enuMmPerYear),
    ],
    csv: () =>
      stations.map((motion) => ({
        ...{ station: motion.station, days: motion.days, outliers: motion.outliers },
        ...axisColumns("repeatability", "mm", motion.repeatabilityEnuMm),
        ...axisColumns("tie_rms", "mm", motion.tieRmsEnuMm),
        ...axisColumns("velocity", "mm_per_year", motion.velocity?.enuMmPerYear),
        ...axisColumns("velocity_sigma", "mm_per_year", motion.velocity?.sigmaEnuMmPerYear),
      })),
  });
  card.append(noticeList(notices) ?? "");
  return card;
}
