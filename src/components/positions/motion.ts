import { type PositionRow, type SiteMotion, type EstimatedStep, unixMsFromMjd } from "gnss-vapor/browser";
import { figures } from "../cards/figures.js";
import { tableCard } from "../cards/table-card.js";
import { html, nothing } from "../shell/dom.js";
import { formatDay, formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/positions.js";
import { AXES, axisColumns } from "./axes.js";

const FRAMES_NAMED = 3;

/** Repeatability and velocity, which are those of all the station's days, and the frame of the rows shown. */
export function motionFigures(
  { repeatabilityEnuMm, velocity, days, outliers }: SiteMotion,
  rows: PositionRow[],
): HTMLElement {
  const { axes, repeatability, velocityOf, perYear, basis, noVelocity } = words();
  const repeatabilities = AXES.map(({ name, place }) => ({
    name: `repeatability-${name}`,
    label: `${repeatability}, ${axes[name].toLowerCase()}`,
    value: formatNumber(repeatabilityEnuMm?.[place]),
    unit: "mm",
  }));
  const velocities = AXES.map(({ name, place }) => ({
    name: `velocity-${name}`,
    label: `${velocityOf}, ${axes[name].toLowerCase()}`,
    value: formatSigned(velocity?.enuMmPerYear[place]),
    unit: perYear,
    note: `± ${formatNumber(velocity?.sigmaEnuMmPerYear[place])}`,
  }));
  const frames = [...new Set(rows.map(({ frame }) => frame))];
  const named = frames.slice(0, FRAMES_NAMED).join(", ") + (frames.length > FRAMES_NAMED ? ", …" : "");
  return html`<div>
    ${figures(velocity ? [...repeatabilities, ...velocities] : repeatabilities)}
    <p class="basis">${basis(days, outliers, named)} ${velocity ? "" : noVelocity}</p>
  </div>`;
}

export function stepsCard({ station, steps }: SiteMotion): HTMLElement {
  if (steps.length === 0) return nothing();
  const offsets = AXES.map(({ name, place }) => ({
    label: `${words().axes[name]} (mm)`,
    numeric: true,
    cell: ({ enuMm, sigmaEnuMm }: EstimatedStep) =>
      `${formatSigned(enuMm[place])} ± ${formatNumber(sigmaEnuMm[place])}`,
  }));
  return tableCard<EstimatedStep>({
    name: "position-steps",
    title: words().steps,
    station,
    rows: steps,
    columns: [
      { label: words().date, cell: ({ mjd }) => formatDay(unixMsFromMjd(mjd)) },
      { label: words().reason, cell: ({ reason }) => reason },
      ...offsets,
    ],
    csv: () =>
      steps.map(({ mjd, reason, enuMm, sigmaEnuMm }) => ({
        time: new Date(unixMsFromMjd(mjd)),
        reason,
        ...axisColumns("step", "mm", enuMm),
        ...axisColumns("step_sigma", "mm", sigmaEnuMm),
      })),
  });
}
