import { z } from "zod";
import { HELMERT_GROUPS } from "../../positions/positions.js";
import { stationName } from "./values.js";

export const frameSchema = z
  .strictObject({
    days: z.int().min(1).describe("How many daily solutions are combined. Default: 7."),
    tie: z.boolean().describe("false leaves the positions in the frame of the orbits."),
    reference: z.string().min(1).describe("The SINEX file of reference coordinates. Default: the one nearest in time."),
    stations: z.array(stationName).min(1).describe("The stations that define the tie. Default: all that the file has."),
    helmert: z.array(z.enum(HELMERT_GROUPS)).min(1).describe("The parameters of the tie. Default: translation."),
    outlierLimit: z.number().positive().describe("Rejects a reference station, in standard deviations. Default: 4."),
    minSpanYears: z.number().positive().describe("The least span that gives a velocity. Default: 1."),
  })
  .partial();
