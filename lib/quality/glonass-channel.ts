import type { SatelliteTrack } from "../formats/rinex/observations.js";
import { SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";
import { median } from "../stats/median.js";
import { type BandColumns, chooseBands, type ChosenBands, type SignalChoice } from "./choose-bands.js";

const CHANNEL_PAIRS = 200;
const CHANNEL_SPAN_ROWS = 20;
const MIN_CHANNEL_RANGE_CHANGE_M = 10_000;

/** Cycles against metres give the wavelength: over 10 km, neighbouring channels differ by 3.5 m. */
function measuredChannel({ band, code, phase }: BandColumns): number | undefined {
  if (!code || !phase || !band.channelStepHz) return undefined;
  const channels: number[] = [];
  const span = Math.min(CHANNEL_SPAN_ROWS, code.values.length >> 1);
  for (let row = span; row < code.values.length; row += Math.ceil(code.values.length / CHANNEL_PAIRS)) {
    const changeM = code.values[row] - code.values[row - span];
    const frequencyHz = ((phase.values[row] - phase.values[row - span]) * SPEED_OF_LIGHT_M_PER_S) / changeM;
    const channel = (frequencyHz - band.frequencyHz) / band.channelStepHz;
    if (Math.abs(changeM) > MIN_CHANNEL_RANGE_CHANGE_M && Math.abs(channel) < 14) channels.push(channel);
  }
  const channel = median(Float64Array.from(channels));
  return Math.abs(channel - Math.round(channel)) < 0.25 ? Math.round(channel) : undefined;
}

/** As `chooseBands`, but a GLONASS channel that is not given is measured. RINEX 2 never gives one. */
export function chooseTunedBands(track: SatelliteTrack, choice: SignalChoice): ChosenBands {
  const bands = chooseBands(track, choice);
  if (!bands.first || !Number.isNaN(bands.first.frequencyHz)) return bands;
  return chooseBands(track, { ...choice, glonassChannel: measuredChannel(bands.first) });
}
