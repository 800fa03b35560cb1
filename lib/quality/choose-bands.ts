import type { ObservationColumn, SatelliteTrack } from "../formats/rinex/observations.js";
import { type Band, BANDS } from "../geodesy/bands.js";

/** A better signal is passed over when it has under this share of the rows that the fullest one has. */
const MIN_SHARE_OF_FULLEST = 0.9;
/** Precise clocks and biases are made for the best bands, so positioning keeps those even when they have many gaps. */
const MIN_SHARE_FOR_POSITIONING = 0.5;

export interface SignalChoice {
  /** Take the civil code on the first band, which every receiver has, so that its biases cancel between stations. */
  preferCivilCode?: boolean;
  glonassChannel?: number;
  /**
   * Take whatever was tracked, as a quality check must: the best code of each row. Such a mix has biases, and is no use
   * for positioning.
   */
  takeAny?: boolean;
}

/** The observables chosen on one band. Either may be missing, but not both. */
export interface BandColumns {
  band: Band;
  /** NaN for a GLONASS satellite of unknown channel. */
  frequencyHz: number;
  code?: NamedColumn;
  phase?: NamedColumn;
}

interface NamedColumn extends ObservationColumn {
  /** As the file spells it. */
  name: string;
}

export interface ChosenBands {
  first?: BandColumns;
  second?: BandColumns;
}

function countValues(values: ArrayLike<number>): number {
  let count = 0;
  for (let row = values.length - 1; row >= 0; row--) if (Math.abs(values[row]) > 0) count++;
  return count;
}

function presentColumns(track: SatelliteTrack, names: string[]): NamedColumn[] {
  const present = [];
  for (const name of names) {
    const column = track.columns.get(name);
    if (column) present.push({ name, values: column.values, lossOfLock: column.lossOfLock, strength: column.strength });
  }
  return present;
}

function firstOfFullest<Item>(
  items: Item[],
  countOf: (item: Item) => number,
  share = MIN_SHARE_OF_FULLEST,
): Item | undefined {
  const counts = items.map(countOf);
  const fullest = Math.max(1, ...counts);
  return items.find((_, index) => counts[index] >= share * fullest);
}

function bestColumn(columns: NamedColumn[]): NamedColumn | undefined {
  return firstOfFullest(columns, ({ values }) => countValues(values));
}

function bestOfEachRow([best, ...others]: NamedColumn[]): NamedColumn | undefined {
  if (others.length === 0) return best;
  const merged = best.values.slice();
  for (const { values } of others) {
    for (let row = 0; row < merged.length; row++) merged[row] ||= values[row];
  }
  return { name: best.name, values: merged, lossOfLock: best.lossOfLock, strength: best.strength };
}

function bandColumns(track: SatelliteTrack, band: Band, choice: SignalChoice): BandColumns | undefined {
  const { digit, channelStepHz } = band;
  const withModes = (type: string): string[] => Array.from(band.modes, (mode) => type + digit + mode);
  const civilCodes = choice.preferCivilCode && band.isFirst ? [`C${digit}C`, `C${digit}`] : [];
  const codes = presentColumns(track, [...civilCodes, ...withModes("C"), `P${digit}`, `C${digit}`]);
  const code = choice.takeAny ? bestOfEachRow(codes) : bestColumn(codes);
  const phase = bestColumn(presentColumns(track, [...withModes("L"), `L${digit}`]));
  const frequencyHz = band.frequencyHz + (channelStepHz ? channelStepHz * (choice.glonassChannel ?? NaN) : 0);
  return (code ?? phase) && { band, frequencyHz, code, phase };
}

/** The best band with both code and phase; failing that, the best with either. */
function bestBand(track: SatelliteTrack, bands: Band[], choice: SignalChoice): BandColumns | undefined {
  const present = bands.flatMap((band) => bandColumns(track, band, choice) ?? []);
  const whole = present.filter(({ code, phase }) => code && phase);
  const share = choice.takeAny ? MIN_SHARE_OF_FULLEST : MIN_SHARE_FOR_POSITIONING;
  const fullEnough = whole.length > 1 && firstOfFullest(whole, ({ phase }) => countValues(phase?.values ?? []), share);
  return fullEnough || (whole[0] ?? present[0]);
}

export function chooseBands(track: SatelliteTrack, choice: SignalChoice = {}): ChosenBands {
  const bands = BANDS[track.satellite[0]] ?? [];
  return {
    first: bestBand(
      track,
      bands.filter(({ isFirst }) => isFirst),
      choice,
    ),
    second: bestBand(
      track,
      bands.filter(({ isFirst }) => !isFirst),
      choice,
    ),
  };
}
