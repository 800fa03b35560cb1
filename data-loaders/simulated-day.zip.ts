// data/simulated-day.zip: the observations, products and weather that the Solve page offers to try.
import { strToU8, zipSync } from "fflate";
import { trialDayFiles } from "../lib/simulate/trial-day.js";

const files = Object.fromEntries(trialDayFiles().map(({ name, text }) => [name, strToU8(text)]));
// A fixed date makes every build give the same bytes.
process.stdout.write(zipSync(files, { mtime: "2011-01-02T12:00" }));
