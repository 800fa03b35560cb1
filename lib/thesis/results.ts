// Figures printed in Viteri López (2013), for the Method page to recompute.

/** RIOP on day 2 of 2011, with the GPT model for weather: 13 values, every two hours from midnight to midnight. */
export const PUBLISHED_DAY = {
  station: "RIOP",
  date: "2011-01-02",
  intervalHours: 2,
  pressureHpa: 719.5,
  temperatureK: 281.3,
  zhdMm: 1644.1,
  ztdMm: [1786.2, 1780.2, 1780.5, 1772.5, 1768.6, 1771.4, 1779.9, 1782.2, 1771.2, 1758.2, 1733.0, 1764.5, 1793.9],
  ztdSigmaMm: [10.4, 5.4, 4.6, 3.9, 4.6, 4.4, 4.2, 4.1, 5.8, 4.2, 4.3, 4.6, 7.3],
  pwMm: [22.39, 21.45, 21.49, 20.23, 19.62, 20.06, 21.4, 21.76, 20.03, 17.98, 14.01, 18.97, 23.6],
  pwSigmaMm: [1.64, 0.85, 0.72, 0.61, 0.72, 0.69, 0.66, 0.65, 0.91, 0.66, 0.68, 0.72, 1.15],
};

/** Durbin–Watson tests of straight lines through monthly sums, with the bounds that the study looked up at 5 %. */
export const PUBLISHED_TESTS = [
  { station: "CHPI", n: 24, d: 0.637, lower: 1.27, upper: 1.45 },
  { station: "CONZ", n: 24, d: 1.3035, lower: 1.27, upper: 1.45 },
  { station: "ISPA", n: 24, d: 0.835, lower: 1.27, upper: 1.45 },
  { station: "MDO1", n: 24, d: 0.4517, lower: 1.27, upper: 1.45 },
  { station: "OHI2", n: 21, d: 1.09, lower: 1.22, upper: 1.42 },
  { station: "SCUB", n: 22, d: 0.7422, lower: 1.24, upper: 1.43 },
  { station: "RIOP", n: 23, d: 1.14, lower: 1.26, upper: 1.44 },
];
