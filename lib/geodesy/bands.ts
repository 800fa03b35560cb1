export interface Band {
  /** The band's digit in RINEX codes. */
  digit: string;
  frequencyHz: number;
  /** GLONASS: the step from one frequency channel to the next. */
  channelStepHz?: number;
  /** Tracking-mode letters, best first. */
  modes: string;
  /** Serves as the first frequency of a pair. */
  isFirst?: boolean;
}

export const [L1_HZ, L2_HZ] = [1575.42e6, 1227.6e6];
const [L5_HZ, E5B_HZ, B1I_HZ] = [1176.45e6, 1207.14e6, 1561.098e6];
const L5: Band = { digit: "5", frequencyHz: L5_HZ, modes: "QXI" };

/** By system, best first. RINEX 4.00, tables 10 to 16. */
export const BANDS: Record<string, Band[] | undefined> = {
  G: [
    { digit: "1", frequencyHz: L1_HZ, modes: "WPYCLXS", isFirst: true },
    { digit: "2", frequencyHz: L2_HZ, modes: "WPYDLXSC" },
    L5,
  ],
  R: [
    { digit: "1", frequencyHz: 1602e6, channelStepHz: 562_500, modes: "PC", isFirst: true },
    { digit: "2", frequencyHz: 1246e6, channelStepHz: 437_500, modes: "PC" },
  ],
  E: [
    { digit: "1", frequencyHz: L1_HZ, modes: "CXB", isFirst: true },
    L5,
    { digit: "7", frequencyHz: E5B_HZ, modes: "QXI" },
    { digit: "8", frequencyHz: 1191.795e6, modes: "QXI" },
  ],
  C: [
    { digit: "2", frequencyHz: B1I_HZ, modes: "IXQ", isFirst: true },
    // Up to RINEX 3.02, B1I had the digit that B1C has now.
    { digit: "1", frequencyHz: B1I_HZ, modes: "IQ", isFirst: true },
    { digit: "1", frequencyHz: L1_HZ, modes: "PDX", isFirst: true },
    { digit: "6", frequencyHz: 1268.52e6, modes: "IXQ" },
    { digit: "7", frequencyHz: E5B_HZ, modes: "IXQDPZ" },
    { ...L5, modes: "PXD" },
  ],
  J: [
    { digit: "1", frequencyHz: L1_HZ, modes: "CLXSE", isFirst: true },
    { digit: "2", frequencyHz: L2_HZ, modes: "LXS" },
    L5,
  ],
  I: [
    { digit: "5", frequencyHz: L5_HZ, modes: "ABCX", isFirst: true },
    { digit: "9", frequencyHz: 2492.028e6, modes: "ABCX" },
  ],
  S: [
    { digit: "1", frequencyHz: L1_HZ, modes: "C", isFirst: true },
    { ...L5, modes: "IXQ" },
  ],
};

export const SYSTEM_NAMES: Record<string, string> = {
  G: "GPS",
  R: "GLONASS",
  E: "Galileo",
  C: "BeiDou",
  J: "QZSS",
  I: "NavIC",
  S: "SBAS",
};
