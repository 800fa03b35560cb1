import { SYSTEM_NAMES } from "../geodesy/bands.js";
import type { QualityFigures, SatelliteQuality, SystemQuality } from "./report.js";
import type { SatelliteSignals } from "./satellite-signals.js";
import type { SkyPath } from "./sky-view.js";
import { addTallies, figuresOf, type Tally } from "./tally.js";

export interface CheckedSatellite extends SatelliteSignals {
  path?: SkyPath;
  tally: Tally;
}

/** Satellites with and without elevations cannot be added up, so the latter count only where there are no others. */
function comparable(satellites: CheckedSatellite[]): CheckedSatellite[] {
  return satellites.some(({ path }) => path) ? satellites.filter(({ path }) => path) : satellites;
}

function sumOf(satellites: CheckedSatellite[]): QualityFigures {
  return figuresOf(
    addTallies(satellites.map(({ tally }) => tally)),
    satellites.some(({ path }) => path),
  );
}

/** SBAS and NavIC are usually tracked on one frequency, and would only lower the totals. */
function inTotals(satellites: CheckedSatellite[]): CheckedSatellite[] {
  const global = satellites.filter(({ track }) => !"SI".includes(track.satellite[0]));
  return comparable(global.length > 0 ? global : satellites);
}

/** As in teqc, MP1 and MP2 are those of L1 and L2, unless no satellite has that pair. */
export function totalFigures(satellites: CheckedSatellite[]): QualityFigures {
  const counted = inTotals(satellites);
  const total = sumOf(counted);
  const onL2 = sumOf(counted.filter(({ bands }) => bands.second?.band.digit === "2"));
  return onL2.mp1 === null ? total : { ...total, mp1: onL2.mp1, mp2: onL2.mp2 };
}

export function systemFigures(satellites: CheckedSatellite[]): SystemQuality[] {
  const counted = new Set(inTotals(satellites).map(({ track }) => track.satellite[0]));
  return Object.entries(SYSTEM_NAMES).flatMap(([system, name]) => {
    const own = satellites.filter(({ track }) => track.satellite[0] === system);
    if (own.length === 0) return [];
    return { system, name, satellites: own.length, inTotals: counted.has(system), ...sumOf(comparable(own)) };
  });
}

export function satelliteFigures({ track, bands, path, tally }: CheckedSatellite): SatelliteQuality {
  const columns = [bands.first, bands.second].flatMap((band) => [band?.code, band?.phase]);
  const signals = columns.flatMap((column) => column?.name ?? []).join(" ");
  return { satellite: track.satellite, signals, ...figuresOf(tally, path !== undefined) };
}
