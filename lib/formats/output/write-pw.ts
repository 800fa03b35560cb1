import type { StationPw } from "./columns.js";
import { csvHeader, csvRows } from "./pw-csv.js";
import { writeJson } from "./json.js";
import { metutilText } from "./metutil.js";
import { sinexTroText } from "./sinex-tro.js";

export const OUTPUT_FORMATS = ["csv", "json", "arrow", "sinex-tro", "metutil", "netcdf"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

type Stations = AsyncIterable<StationPw> | Iterable<StationPw>;

async function* withRows(stations: Stations): AsyncGenerator<StationPw> {
  for await (const station of stations) if (station.pw.timeMs.length > 0) yield station;
}

/** The output in pieces. Every format but SINEX_TRO and NetCDF lets go of a station before it asks for the next. */
export async function* writePw(format: OutputFormat, all: Stations): AsyncGenerator<string | Uint8Array> {
  const stations = withRows(all);
  switch (format) {
    case "csv":
      yield csvHeader();
      for await (const station of stations) yield* csvRows(station);
      return;
    case "json":
      return yield* writeJson(stations);
    case "arrow":
      return yield* (await import("./arrow.js")).writeArrow(stations);
    case "netcdf":
      return yield* (await import("./netcdf.js")).writeNetcdf(stations);
    case "metutil":
      for await (const station of stations) yield* metutilText(station);
      return;
    case "sinex-tro": {
      const gathered: StationPw[] = [];
      for await (const station of stations) gathered.push(station);
      yield* sinexTroText(gathered);
    }
  }
}
