// The NetCDF that `pw` writes, as the rows of its CSV.
import { MET_SOURCES } from "../../atmosphere/weather-model.js";
import { openClassic } from "../netcdf/classic.js";
import { accessToBytes, type Range, readUnpacked } from "../netcdf/dataset.js";
import type { Source } from "../source.js";

export async function netcdfRows(source: Source): Promise<Iterable<Record<string, unknown>>> {
  const { variables } = await openClassic(accessToBytes(source));
  const [stations, times] = [variables.get("station"), variables.get("time")];
  if (!stations || !times) throw new Error("it lacks its stations or times");
  const [timesS, stationCount] = [readUnpacked(times), stations.shape[0]];
  const ofStations = [...variables.values()].filter(({ dimensions }) => dimensions[0] === "station");
  function* rows(): Generator<Record<string, unknown>> {
    for (let at = 0; at < stationCount; at++) {
      const box = (shape: number[]): Range[] => shape.map((length, axis) => (axis === 0 ? [at, at + 1] : [0, length]));
      const { station: letters, ...columns } = Object.fromEntries(
        ofStations.map(({ name, shape, read }) => [name, read(box(shape))]),
      );
      const station = new TextDecoder().decode(Uint8Array.from(letters.filter(Boolean)));
      for (let row = 0; row < timesS.length; row++) {
        if (Number.isNaN(columns.ztd_mm[row])) continue;
        const values = Object.fromEntries(
          Object.entries(columns).map(([name, column]) => [name, column[row] ?? column[0]]),
        );
        yield { ...values, station, time: Math.round(1000 * timesS[row]), met_source: MET_SOURCES[values.met_source] };
      }
    }
  }
  return rows();
}
