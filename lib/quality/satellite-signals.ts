import type { Observations, SatelliteTrack } from "../formats/rinex/observations.js";
import type { ChosenBands } from "./choose-bands.js";
import { chooseTunedBands } from "./glonass-channel.js";
import type { SatelliteOrbits } from "./orbits.js";
import { completeRows, type DualFrequencyTrack } from "./signals.js";

/** A track, and the observables of it that a quality check looks at. */
export interface SatelliteSignals {
  track: SatelliteTrack;
  bands: ChosenBands;
  /** Its phases are NaN when a GLONASS channel is unknown. */
  complete?: DualFrequencyTrack;
}

export function satelliteSignals(
  { header, tracks, epochSecond }: Observations,
  orbits?: SatelliteOrbits,
): SatelliteSignals[] {
  return tracks.map((track) => {
    const glonassChannel =
      header.glonassChannels.get(track.satellite) ?? orbits?.glonassChannel(track.satellite, epochSecond[0]);
    const bands = chooseTunedBands(track, { takeAny: true, glonassChannel });
    return { track, bands, complete: completeRows(track, bands) };
  });
}
