/** Why a result is missing or should not be trusted. The pages translate these by their keys. */
export const TREND_NOTES = {
  tooFew: "There are too few values for a trend: a line needs three, and one more for each step.",
  constant: "All the values are the same, so there is no trend to estimate and no residual to test.",
  tooFewForSeasons: "The seasonal model needs at least seven values, spread over the year, and one more for each step.",
  yearlyValues: "Yearly values have no seasons, so only the straight line is fitted.",
  untestable: "A model fits exactly, or has only one value to spare, so its residuals cannot be tested.",
  underOneYear: "The series covers less than a year, so its slope is the season's and not a trend.",
  underTwoYears: "The series covers less than two years, so trend and season can hardly be told apart.",
  tooFewForMannKendall:
    "The Mann–Kendall test needs six pairs of unequal values from the same month of different years.",
  stepIgnored: "A step was left out: it needs values before it and after it, and between it and the next step.",
  harmonicsIgnored: "The values cannot carry that many harmonics, so BIC chose their number.",
  noiseIgnored: "The values leave too few residuals to fit that noise model, so white noise is assumed.",
  referenceIgnored: "The reference covers too little of the series, so it was not used to look for steps.",
} as const;

export type TrendNote = keyof typeof TREND_NOTES;
