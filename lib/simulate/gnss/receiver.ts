import { gmf } from "../../atmosphere/gmf.js";
import { gpt } from "../../atmosphere/gpt.js";
import { zenithHydrostaticDelayMm } from "../../atmosphere/hydrostatic.js";
import { gradientMapping, hydrostaticMapping, type MappingCoefficients, wetMapping } from "../../atmosphere/mapping.js";
import { RAD_PER_DEG, SPEED_OF_LIGHT_M_PER_S } from "../../geodesy/constants.js";
import { type Geodetic, geodeticFromCartesian, type LocalAxes, localAxes } from "../../geodesy/ellipsoid.js";
import { solidTideM } from "../../geodesy/tides/solid-tide.js";
import { add, dot, scale, subtract, unit, type Vector3 } from "../../geodesy/vector.js";
import { L1_HZ, L2_HZ } from "../../geodesy/bands.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import type { Random } from "../random.js";
import { RECEIVER_OFFSETS_M, receiverPatternM } from "./antennas.js";
import type { SimulatedSatellite } from "./constellation.js";
import { type SignalPath, traceSignal } from "./signal-path.js";

export const ANTENNA_HEIGHT_M = 0.25;
const FREQUENCIES_HZ = [L1_HZ, L2_HZ];
const SIN_TRACKING_LIMIT = Math.sin(5 * RAD_PER_DEG);
const PHASE_NOISE_M = 0.0008;
const CODE_NOISE_M = 0.15;

export interface SimulatedStation {
  station: string;
  /** The marker. */
  positionM: Vector3;
  ztdMm(secondOfDay: number): number;
  gradientMm?: { north: number; east: number };
  /** The whole cycles in a satellite's L1 and L2 phase. Random by default. */
  ambiguityCycles?(satellite: string): [number, number];
}

export interface Sky {
  mjd: number;
  secondOfDay: number;
  sunM: Vector3;
  moonM: Vector3;
}

interface Measurement {
  satellite: string;
  /** Code in metres, phase in cycles and strength in dB-Hz, on L1 and then on L2. */
  values: number[];
}

/** A dual-frequency receiver with a drifting clock, under a known troposphere and a daily ionosphere. */
export class SimulatedReceiver {
  private readonly station: SimulatedStation;
  private readonly random: Random;
  private readonly site: Geodetic;
  private readonly axes: LocalAxes;
  private readonly zhdMm: number;
  private readonly mapping: MappingCoefficients;
  private readonly clockBiasS: number;
  private readonly phaseBiasCycles: number[];
  private readonly tracks: { satellite: SimulatedSatellite; ambiguityCycles: number[]; windUpCycles: number }[];

  constructor(station: SimulatedStation, satellites: SimulatedSatellite[], mjd: number, random: Random) {
    const wholeCycles = (): number => Math.round(1e5 * random.normal());
    this.station = station;
    this.random = random;
    this.site = geodeticFromCartesian(station.positionM);
    this.axes = localAxes(this.site);
    this.zhdMm = zenithHydrostaticDelayMm(gpt(this.site, mjd).pressureHpa, this.site);
    this.mapping = gmf(this.site, mjd);
    this.clockBiasS = 1e-4 * random.normal();
    this.phaseBiasCycles = [random.uniform(), random.uniform()];
    this.tracks = satellites.map((satellite) => ({
      satellite,
      ambiguityCycles: station.ambiguityCycles?.(satellite.name) ?? [wholeCycles(), wholeCycles()],
      windUpCycles: 0,
    }));
  }

  observe({ mjd, secondOfDay, sunM, moonM }: Sky): Measurement[] {
    const { positionM } = this.station;
    const tideM = solidTideM(positionM, sunM, moonM, mjd + secondOfDay / SECONDS_PER_DAY);
    const receiverM = add(add(positionM, tideM), scale(this.axes.up, ANTENNA_HEIGHT_M));
    const clockS = this.clockBiasS + 1e-9 * secondOfDay + 1e-9 * this.random.normal();
    return this.tracks.flatMap((track) => {
      const { satellite, ambiguityCycles } = track;
      if (dot(this.axes.up, unit(subtract(satellite.positionM(secondOfDay), receiverM))) < SIN_TRACKING_LIMIT)
        return [];
      const path = traceSignal(satellite, secondOfDay - clockS, receiverM, this.axes, sunM);
      track.windUpCycles = path.windUpCycles + Math.round(track.windUpCycles - path.windUpCycles);
      const commonM = path.pseudorangeM + SPEED_OF_LIGHT_M_PER_S * clockS + this.troposphereM(path, secondOfDay);
      const values = [0, 1].flatMap((band) =>
        this.measure(band, path, commonM, ambiguityCycles[band] + track.windUpCycles, secondOfDay),
      );
      return { satellite: satellite.name, values };
    });
  }

  private measure(band: number, path: SignalPath, commonM: number, extraCycles: number, secondOfDay: number): number[] {
    const [east, north, up] = path.directionEnu;
    const frequencyHz = FREQUENCIES_HZ[band];
    const rangeM = commonM - dot(RECEIVER_OFFSETS_M[band], [north, east, up]);
    const ionosphereM = (40.3e16 * this.slantTecu(up, secondOfDay)) / frequencyHz ** 2;
    const noise = (): number => this.random.normal() * (0.7 + 0.3 / up);
    const phaseM = rangeM - ionosphereM + receiverPatternM(Math.acos(up), band) + PHASE_NOISE_M * noise();
    const phaseCycles = (phaseM * frequencyHz) / SPEED_OF_LIGHT_M_PER_S + extraCycles + this.phaseBiasCycles[band];
    return [rangeM + ionosphereM + CODE_NOISE_M * noise(), phaseCycles, Math.round(35 + 15 * up - 6 * band)];
  }

  private troposphereM({ directionEnu: [east, north, up] }: SignalPath, secondOfDay: number): number {
    const { gradientMm = { north: 0, east: 0 } } = this.station;
    const azimuthRad = Math.atan2(east, north);
    const tiltMm = gradientMm.north * Math.cos(azimuthRad) + gradientMm.east * Math.sin(azimuthRad);
    const zwdMm = this.station.ztdMm(secondOfDay) - this.zhdMm;
    const slantMm = this.zhdMm * hydrostaticMapping(this.mapping, up) + zwdMm * wetMapping(this.mapping, up);
    return (slantMm + tiltMm * gradientMapping(up, Math.hypot(east, north))) / 1000;
  }

  /** A thin shell whose content peaks at 14:00 local time. */
  private slantTecu(sinElevation: number, secondOfDay: number): number {
    const pastPeakRad = (2 * Math.PI * (secondOfDay - 14 * 3600)) / SECONDS_PER_DAY + this.site.lonRad;
    return (18 + 12 * Math.cos(pastPeakRad)) / Math.sqrt(1 - 0.87 * (1 - sinElevation ** 2));
  }
}
