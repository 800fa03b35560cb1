import { z } from "zod";
import { SYSTEM_LETTERS } from "../../estimate/systems.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { MAPPINGS, MAX_CUTOFF_DEG, MAX_SAMPLING_S, MODES } from "./choices.js";

const WHOLE_DAY = "It must divide a day (86400 s) evenly.";
const dividesDay = (seconds: number): boolean => seconds === 0 || SECONDS_PER_DAY % seconds === 0;
const positive = z.number().positive();

export const estimatorSchema = z
  .strictObject({
    preset: z.enum(["standard", "gamit"]).describe("The defaults of the other keys."),
    mode: z.enum(MODES).describe("Each station alone, or all of a day in one adjustment."),
    systems: z
      .preprocess(
        (value) => (typeof value === "string" ? value.split(/[\s,]+/) : value),
        z.array(z.enum(SYSTEM_LETTERS)).min(1),
      )
      .describe("The constellations: G for GPS, E for Galileo, R for GLONASS and C for BeiDou. Default: G and E."),
    cutoffDeg: z.number().min(0).max(MAX_CUTOFF_DEG).describe("The lowest elevation that is used."),
    samplingS: z.int().min(1).max(MAX_SAMPLING_S).describe("The least spacing of the epochs in the adjustment."),
    exclude: z
      .array(
        z
          .string()
          .toUpperCase()
          .regex(/^[GRECJIS]\d\d$/, "Write a satellite as in G04."),
      )
      .describe("Satellites to leave out."),
    mapping: z.enum(MAPPINGS).describe("The VMF functions need their grid files."),
    ztdKnotSpacingS: z.int().min(60).refine(dividesDay, WHOLE_DAY).describe("The spacing of the delay's knots."),
    ztdPriorSigmaMm: positive.describe("How far the delay may lie from its a priori value."),
    ztdRandomWalkMmPerSqrtHour: positive.describe("How fast the delay may change."),
    gradientKnotSpacingS: z.int().min(0).refine(dividesDay, WHOLE_DAY).describe("0 turns the gradients off."),
    gradientPriorSigmaMm: positive.describe("How large a zenith gradient may be."),
    gradientRandomWalkMmPerSqrtHour: positive.describe("How fast a gradient may change."),
    secondOrderIonosphere: z.boolean().describe("Needs an IONEX file for each day."),
    uncalibratedAntenna: z.boolean().describe("Solve days whose antenna has no calibration, and flag their rows."),
    fixAmbiguities: z.boolean().describe("Fix ambiguities to integers, where the products allow it."),
    tieToClocks: z.boolean().describe("Network mode: take a small network's absolute delay from the precise clocks."),
  })
  .partial();
