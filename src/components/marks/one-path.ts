// Thousands of shapes as one SVG path, which draws many times faster than a node for each.
import type * as Plot from "npm:@observablehq/plot";
import { svg } from "../shell/dom.js";

interface Cloud {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** Dots. They do not widen the scales: a tooltip on the same rows does, or a given domain. */
export function dotCloud(cloud: Cloud, color: string, diameter: number, opacity = 0.6): Plot.RenderFunction {
  return (_index, { x = Number, y = Number }) => {
    const dots = Array.from(cloud.x, (_, row) => `M${x(cloud.x[row]).toFixed(1)},${y(cloud.y[row]).toFixed(1)}h0`);
    return svg`<path d=${dots.join("")} stroke=${color} stroke-width=${diameter} stroke-linecap="round" stroke-opacity=${opacity} />`;
  };
}

export interface Box {
  x1: number;
  x2: number;
  y1: number;
  y2: number;
}

/** Rectangles of one colour, on a plot whose two scales have their domains given. A gap parts those wide enough. */
export function boxes(rows: readonly Box[], color: string, leastWidth = 0): Plot.RenderFunction {
  return (_index, { x = Number, y = Number }) => {
    const outline = ({ x1, x2, y1, y2 }: Box): string => {
      const [left, width] = [x(x1), Math.max(x(x2) - x(x1), leastWidth)];
      const right = left + width - (width > 5 ? 1 : 0);
      return `M${left.toFixed(1)},${y(y1).toFixed(1)}H${right.toFixed(1)}V${y(y2).toFixed(1)}H${left.toFixed(1)}Z`;
    };
    return svg`<path d=${rows.map(outline).join("")} fill=${color} shape-rendering="crispEdges" />`;
  };
}
