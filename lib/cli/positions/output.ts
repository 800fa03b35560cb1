import type { PositionAnalysis } from "../../positions/positions.js";
import { type PositionTable, positionTable } from "../../positions/tables.js";
import { combinationsAsSinex, motionsAsSinex } from "../../positions/to-sinex.js";
import { csvLine } from "../../formats/output/csv.js";
import { writeSinex } from "../../formats/stations/write-sinex.js";
import { packageVersion } from "../../study/package-files.js";
import { mjdFromUnixMs } from "../../time/calendar.js";
import { UsageError } from "../../formats/failure.js";

export const POSITION_FORMATS = ["csv", "json", "sinex"] as const;

export interface OutputFlags {
  table?: PositionTable;
  format?: (typeof POSITION_FORMATS)[number];
  out?: string;
}

type Writer = (analysis: PositionAnalysis, isSimulated: boolean) => string;

function csvWriter(table: PositionTable): Writer {
  return (analysis) => {
    const { titles, rows } = positionTable(analysis, table);
    return [titles, ...rows].map(csvLine).join("");
  };
}

function jsonWriter(table: PositionTable): Writer {
  return (analysis) => {
    const { titles, rows } = positionTable(analysis, table);
    const records = rows.map((cells) =>
      JSON.stringify(Object.fromEntries(titles.map((title, column) => [title, cells[column] ?? null]))),
    );
    return `[\n${records.join(",\n")}\n]\n`;
  };
}

function sinexWriter(table: PositionTable): Writer {
  if (table !== "positions" && table !== "stations") {
    throw new UsageError(`SINEX cannot hold the ${table} table. Write it as CSV, or choose positions or stations.`);
  }
  const [solutionsOf, output] =
    table === "positions" ? [combinationsAsSinex, "Combined positions"] : [motionsAsSinex, "Positions and velocities"];
  return (analysis, isSimulated) =>
    writeSinex({
      ...solutionsOf(analysis),
      agency: "GVP",
      createdMjd: mjdFromUnixMs(Date.now()),
      reference: {
        SOFTWARE: `gnss-vapor ${packageVersion()}`,
        OUTPUT: isSimulated ? `${output}, from simulated data` : output,
      },
    });
}

/** Refuses at once what cannot be written, before any day is solved. */
export function positionWriter({ table = "positions", format, out = "" }: OutputFlags): Writer {
  const byEnding = /\.(snx|ssc|sinex)(\.gz)?$/i.test(out) ? "sinex" : /\.json(\.gz)?$/i.test(out) ? "json" : "csv";
  return { csv: csvWriter, json: jsonWriter, sinex: sinexWriter }[format ?? byEnding](table);
}
