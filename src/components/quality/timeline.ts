import type * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { type SiteDayDetail, TIMELINE_SYMBOLS, type Timeline, type SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { COLORS } from "../marks/colors.js";
import { boxes, type Box } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { formatClock } from "../shell/format.js";
import { words } from "../text/quality.js";

type TimelineSymbol = keyof typeof TIMELINE_SYMBOLS;

/** The symbols, gathered into as many kinds as colours can tell apart. */
const KINDS = [
  { kind: "complete", symbols: "oN", color: COLORS.water },
  { kind: "low", symbols: "+^_", color: "var(--rule-strong)" },
  { kind: "incomplete", symbols: ".-", color: COLORS.contrast },
  { kind: "slip", symbols: "IM12L", color: COLORS.fault },
  { kind: "jump", symbols: "C", color: "var(--clock-jump)" },
] as const;
const ROW_PX = 13;
const HALF_BAR = 0.36;

/** A stretch of one satellite's row. */
interface Cell {
  row: number;
  satellite: string;
  fromMs: number;
  toMs: number;
  symbol: TimelineSymbol;
}

/** A cell for each match of the pattern. */
function cellsOf({ start, columnS, rows }: Timeline, pattern: RegExp): Cell[] {
  const timeMs = (column: number): number => Date.parse(start) + 1000 * columnS * column;
  return rows.flatMap(({ satellite, symbols }, row) =>
    Array.from(symbols.matchAll(pattern), ({ 0: run, index }) => ({
      row,
      satellite,
      fromMs: timeMs(index),
      toMs: timeMs(index + run.length),
      symbol: run[0] as TimelineSymbol,
    })),
  );
}

function timelinePlot(timeline: Timeline, runs: Cell[]): Plot.PlotOptions {
  const { rows, start, columnS } = timeline;
  const bar = ({ fromMs, toMs, row }: Cell): Box => ({ x1: fromMs, x2: toMs, y1: row - HALF_BAR, y2: row + HALF_BAR });
  const lines = (cell: Cell): string[] => [
    `${cell.satellite} · ${formatClock(cell.fromMs)}–${formatClock(cell.toMs)}`,
    words().symbols[cell.symbol],
  ];
  return {
    height: rows.length * ROW_PX + 72,
    x: {
      type: "utc",
      label: words().timeAxis,
      grid: true,
      domain: [
        Date.parse(start),
        Date.parse(start) + 1000 * columnS * Math.max(...rows.map(({ symbols }) => symbols.length)),
      ],
    },
    y: {
      label: words().satellite,
      labelAnchor: "top",
      grid: false,
      domain: [rows.length - 0.5, -0.5],
      ticks: range(rows.length),
      tickFormat: (row: number) => rows[row].satellite,
    },
    marks: [
      KINDS.map(({ symbols, color }) =>
        boxes(runs.filter(({ symbol }) => symbols.includes(symbol)).map(bar), color, 1.5),
      ),
      tip(cellsOf(timeline, /\S/g), {
        x: (cell) => (cell.fromMs + cell.toMs) / 2,
        y: (cell) => cell.row,
        lines,
        nearest: "xy",
        maxRadius: 12,
      }),
    ],
  };
}

export function timelineCard(station: SiteStation, { timeline }: SiteDayDetail): HTMLElement {
  const heading = { name: "tracking-timeline", ...words().timeline, station: station.id };
  if (!timeline?.rows.length) return emptyCard(heading, words().unreadable);
  const runs = cellsOf(timeline, /(\S)\1*/g);
  const shown = KINDS.filter(({ symbols }) => runs.some(({ symbol }) => symbols.includes(symbol)));
  return chartCard({
    ...heading,
    legend: shown.map(({ kind, color }) => ({ label: words().tracking[kind], color, shape: "block" })),
    plot: () => timelinePlot(timeline, runs),
    csv: () =>
      runs.map(({ satellite, fromMs, toMs, symbol }) => ({
        satellite,
        from: new Date(fromMs),
        to: new Date(toMs),
        state: TIMELINE_SYMBOLS[symbol],
      })),
  });
}
