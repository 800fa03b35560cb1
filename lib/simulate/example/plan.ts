// What the example holds: each station's climate, and what goes wrong there.
import { PUBLISHED_PERIOD } from "../../thesis/stations.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";

/** Without the program's name, by which a study knows its own results and passes over them. */
export const SIMULATED_LABEL = "SIMULATED: not real data";

export const START_MS = Date.parse(PUBLISHED_PERIOD.from);
export const DAYS = (Date.parse(PUBLISHED_PERIOD.to) - START_MS) / MS_PER_DAY + 1;

/** The GPS week that starts with the published day of RIOP. */
export const RINEX_DAYS: Dates = ["2011-01-02", "2011-01-08"];

/** The first and the last day. */
type Dates = [from: string, to: string];

export interface Climate {
  /** Mean PW in the driest and the wettest part of the year. */
  dryMm: number;
  wetMm: number;
  /** 1 is the middle of January. */
  wettestMonth: number;
  /** 1 is a sine wave; more makes the wet season shorter. */
  peakedness: number;
  /** The day-to-day standard deviation of PW, as a share of it. */
  variability: number;
  /** The day-to-day standard deviations of pressure and temperature, and half the daily range of temperature. */
  pressureHpa: number;
  temperatureK: number;
  dailySwingK: number;
  /** How much warmer the site is than the GPT model says. */
  warmerK?: number;
  yearlyRainMm: number;
  /** Where fronts bring the rain, it falls when the air holds least. */
  hasWinterRain?: boolean;
}

interface SensorFault {
  dates: Dates;
  pressureErrorHpa?: number;
  temperatureC?: number;
  isStuck?: boolean;
}

export interface StationPlan {
  climate: Climate;
  /** Besides the short ones that are drawn at random. */
  outages: Dates[];
  faults: SensorFault[];
}

// The range of PW and the wettest month are derived from the monthly sums of Viteri López (2013). The faults of MDO1 and
// OHI2 and the numbers of months follow that study too. All else, dates included, is invented to be plausible.
export const STATION_PLANS: Record<string, StationPlan> = {
  CHPI: {
    climate: {
      dryMm: 16,
      wetMm: 43,
      wettestMonth: 1,
      peakedness: 1,
      variability: 0.2,
      pressureHpa: 3,
      temperatureK: 2.5,
      dailySwingK: 5,
      yearlyRainMm: 1500,
    },
    outages: [["2010-09-06", "2010-09-14"]],
    faults: [{ dates: ["2011-06-10", "2011-06-16"], isStuck: true }],
  },
  CONZ: {
    climate: {
      dryMm: 11,
      wetMm: 18,
      wettestMonth: 2,
      peakedness: 1,
      variability: 0.32,
      pressureHpa: 3.5,
      temperatureK: 2,
      dailySwingK: 4,
      yearlyRainMm: 1100,
      hasWinterRain: true,
    },
    outages: [["2010-02-27", "2010-03-08"]],
    faults: [],
  },
  ISPA: {
    climate: {
      dryMm: 17,
      wetMm: 33,
      wettestMonth: 3,
      peakedness: 1,
      variability: 0.24,
      pressureHpa: 3.5,
      temperatureK: 1.2,
      dailySwingK: 2.5,
      yearlyRainMm: 1150,
    },
    outages: [["2011-08-18", "2011-08-27"]],
    faults: [],
  },
  MDO1: {
    climate: {
      dryMm: 4,
      wetMm: 25,
      wettestMonth: 7.2,
      peakedness: 2.4,
      variability: 0.27,
      pressureHpa: 3,
      temperatureK: 3.5,
      dailySwingK: 6,
      yearlyRainMm: 480,
    },
    outages: [],
    // Taken as it stands, this gives about 88 mm of PW at −9 °C.
    faults: [{ dates: ["2011-02-02", "2011-02-04"], pressureErrorHpa: -245, temperatureC: -9 }],
  },
  OHI2: {
    climate: {
      dryMm: 3,
      wetMm: 9,
      wettestMonth: 3,
      peakedness: 1,
      variability: 0.3,
      pressureHpa: 10,
      temperatureK: 3,
      dailySwingK: 1,
      yearlyRainMm: 600,
    },
    outages: [["2010-07-20", "2010-07-31"]],
    // Taken as it stands, this gives negative PW for three months.
    faults: [{ dates: ["2011-07-01", "2011-09-30"], pressureErrorHpa: 45 }],
  },
  SCUB: {
    climate: {
      dryMm: 24,
      wetMm: 49,
      wettestMonth: 8.5,
      peakedness: 0.8,
      variability: 0.13,
      pressureHpa: 1.5,
      temperatureK: 1,
      dailySwingK: 3.5,
      yearlyRainMm: 1050,
    },
    outages: [["2010-10-28", "2011-01-01"]],
    faults: [],
  },
  RIOP: {
    climate: {
      dryMm: 20,
      wetMm: 27,
      wettestMonth: 4,
      peakedness: 1.5,
      variability: 0.12,
      pressureHpa: 0.8,
      temperatureK: 1,
      dailySwingK: 4.5,
      warmerK: 5,
      yearlyRainMm: 560,
    },
    outages: [["2010-05-29", "2010-07-02"]],
    faults: [],
  },
};

/** Hours from the example's start: the first of these dates, and the one just after them. */
export function hoursOf([from, to]: Dates): [first: number, end: number] {
  return [(Date.parse(from) - START_MS) / MS_PER_HOUR, (Date.parse(to) + MS_PER_DAY - START_MS) / MS_PER_HOUR];
}
