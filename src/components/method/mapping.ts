import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { columns } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import type { LegendEntry } from "../cards/legend.js";
import { tableCard } from "../cards/table-card.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { html } from "../shell/dom.js";
import { formatNumber, formatPlain, formatSigned } from "../shell/format.js";
import { words } from "../text/method.js";
import type { Epoch } from "./epoch.js";
import { slantsOf, type MappingChoices, type MappingName, type Slant } from "./slants.js";
import { equation } from "./tex.js";

const LINE_COLORS: Record<MappingName, string> = {
  gmf: COLORS.water,
  niell: COLORS.contrast,
  vmf1: COLORS.rain,
  flat: COLORS.faint,
};
const ELEVATIONS_DEG = [...range(3, 10, 0.25), ...range(10, 91)];

function csvOf(slants: Slant[]): Record<string, string | number>[] {
  return slants.map(({ name, elevationDeg, hydrostatic, wet, delayMm, lessGmfMm }) => ({
    mapping: name,
    elevation_deg: elevationDeg,
    hydrostatic,
    wet,
    slant_delay_mm: delayMm,
    less_gmf_mm: lessGmfMm,
  }));
}

function curvesCard(
  column: "hydrostatic" | "lessGmfMm",
  names: MappingName[],
  all: Slant[],
  elevationDeg: number,
): HTMLElement {
  const text = words().mapping;
  const slants = all.filter(({ name }) => names.includes(name));
  const shown = (slant: Slant): string =>
    column === "hydrostatic" ? formatNumber(slant.hydrostatic, 4) : `${formatSigned(slant.lessGmfMm)} mm`;
  const lines = (first: Slant): string[] => [
    `${formatPlain(first.elevationDeg)}°`,
    ...slants
      .filter((slant) => slant.elevationDeg === first.elevationDeg)
      .map((slant) => `${text.names[slant.name]}: ${shown(slant)}`),
  ];
  const curve = (name: MappingName): Slant[] => slants.filter((slant) => slant.name === name);
  return chartCard({
    name: column === "hydrostatic" ? "mapping" : "mapping-differences",
    title: text[column].title,
    subtitle: text[column].subtitle,
    legend: names.map((name): LegendEntry => ({ label: text.names[name], color: LINE_COLORS[name] })),
    plot: () => ({
      x: { type: "log", domain: [3, 90], ticks: [3, 5, 7, 10, 15, 30, 60, 90], label: text.elevationAxis },
      y: { label: text[column].axis, zero: true, nice: true },
      marks: [
        Plot.ruleX([elevationDeg], { stroke: COLORS.ink, strokeDasharray: "2 3" }),
        names
          .toReversed()
          .map((name) =>
            Plot.line(curve(name), { x: "elevationDeg", y: column, stroke: LINE_COLORS[name], strokeWidth: 2 }),
          ),
        tip(curve("gmf"), { x: (slant) => slant.elevationDeg, y: (slant) => slant[column], lines }),
      ],
    }),
    csv: () => csvOf(slants),
  });
}

function valuesCard(slants: Slant[]): HTMLElement {
  const text = words().mapping;
  return tableCard<Slant>({
    name: "mapping-values",
    title: text.at(formatPlain(slants[0].elevationDeg)),
    columns: [
      { label: text.function, cell: ({ name }) => text.names[name] },
      { label: text.hydrostaticColumn, numeric: true, cell: ({ hydrostatic }) => formatNumber(hydrostatic, 4) },
      { label: text.wetColumn, numeric: true, cell: ({ wet }) => formatNumber(wet, 4) },
      { label: text.delayColumn, numeric: true, cell: ({ delayMm }) => formatNumber(delayMm / 1000, 3) },
      { label: text.lessGmfMm.axis, numeric: true, cell: ({ lessGmfMm }) => formatSigned(lessGmfMm) },
    ],
    rows: slants,
    csv: () => csvOf(slants),
  });
}

export function mappingCards(epoch: Epoch, choices: MappingChoices): HTMLElement {
  const slantsAt = slantsOf(epoch, choices);
  const all = ELEVATIONS_DEG.flatMap(slantsAt);
  const { elevationDeg } = choices;
  const curves = columns(
    curvesCard("hydrostatic", ["gmf", "flat"], all, elevationDeg),
    curvesCard("lessGmfMm", ["gmf", "niell", "vmf1"], all, elevationDeg),
  );
  return html`<div>${curves}${valuesCard(slantsAt(elevationDeg))}</div>`;
}

export function mappingEquations(): HTMLElement[] {
  return [
    equation(String.raw`D(e) = \mathrm{ZHD}\; m_h(e) + \mathrm{ZWD}\; m_w(e)`),
    equation(String.raw`m(e) = \frac{1 + \dfrac{a}{1 + b / (1 + c)}}{\sin e + \dfrac{a}{\sin e + b / (\sin e + c)}}`),
  ];
}
