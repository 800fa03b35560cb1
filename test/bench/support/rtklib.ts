// RTKLIB's rnx2rtkp, set up for the same job as `pw`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isoTime } from "../../../lib/time/calendar.js";
import { nominalUnixMs, SECONDS_PER_WEEK } from "../../../lib/time/gps-time.js";
import { measure } from "./measure.js";

export interface RtklibJob {
  folder: string;
  /** Observations, navigation, orbits and clocks. */
  inputs: string[];
  antex: string;
  blq?: string;
  exclude: string[];
  samplingS: number;
  /** Letters, such as "GE". */
  systems: string;
}

const SYSTEM_BITS: Record<string, number> = { G: 1, R: 4, E: 8, C: 32 };

/** The mean of the forward and the backward pass, weighted by their variances. */
function delaysOf(statusText: string) {
  const sums = new Map<string, { weight: number; weightedMm: number }>();
  for (const line of statusText.split("\n").filter((one) => one.startsWith("$TROP"))) {
    const [, week, secondOfWeek, , , ztdM, sigmaM] = line.split(",").map(Number);
    const time = isoTime(nominalUnixMs(week * SECONDS_PER_WEEK + Math.round(secondOfWeek)));
    const sum = sums.get(time) ?? { weight: 0, weightedMm: 0 };
    sums.set(time, { weight: sum.weight + sigmaM ** -2, weightedMm: sum.weightedMm + 1000 * ztdM * sigmaM ** -2 });
  }
  return new Map([...sums].map(([time, { weight, weightedMm }]) => [time, weightedMm / weight]));
}

export function runRtklib({ folder, inputs, antex, blq, exclude, samplingS, systems }: RtklibJob) {
  const options = {
    "pos1-posmode": "ppp-static",
    "pos1-frequency": "l1+l2",
    "pos1-soltype": "combined",
    "pos1-elmask": 7,
    "pos1-tidecorr": blq ? "otl" : "on",
    "pos1-ionoopt": "dual-freq",
    "pos1-tropopt": "est-ztd",
    "pos1-sateph": "precise",
    "pos1-posopt1": "on",
    "pos1-posopt2": "on",
    "pos1-posopt3": "on",
    "pos1-posopt4": "on",
    "pos1-exclsats": exclude.join(" "),
    "pos1-navsys": [...systems].reduce((bits, system) => bits | SYSTEM_BITS[system], 0),
    "pos2-armode": "off",
    // Its default, 5 cm, takes the ionosphere's change over minutes for a slip.
    "pos2-slipthres": 0.05 * Math.max(1, samplingS / 30),
    "out-outstat": "state",
    "ant1-anttype": "*",
    "file-satantfile": antex,
    "file-rcvantfile": antex,
    "file-blqfile": blq ?? "",
  };
  const [configuration, solution] = [join(folder, "ppp.conf"), join(folder, "ppp.pos")];
  writeFileSync(
    configuration,
    Object.entries(options)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  const run = measure("rnx2rtkp", ["-k", configuration, "-ti", String(samplingS), "-o", solution, ...inputs]);
  return { ...run, delays: delaysOf(readFileSync(`${solution}.stat`, "utf8")) };
}
