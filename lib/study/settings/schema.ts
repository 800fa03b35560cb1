// study.yaml. Its keys are forever; the descriptions reach editors through the JSON schema.
import { z } from "zod";
import { HEIGHT_RANGE_M } from "../../geodesy/constants.js";
import { WEATHER_CHOICES } from "../../atmosphere/choose-weather.js";
import { CONVERSION_NAMES } from "../../atmosphere/conversions.js";
import { MODEL_NAMES } from "../../atmosphere/weather-model.js";
import { tableSettingsSchema } from "../../formats/tables/settings-schema.js";
import { estimatorSchema } from "./estimator-schema.js";
import { fetchSchema } from "./fetch-schema.js";
import { frameSchema } from "./frame-schema.js";
import { date, dateOrTime, isInOrder, OUT_OF_ORDER, stationName, vector } from "./values.js";

const stations = z.array(stationName);
const patterns = z.array(z.string().min(1));
const sigmaM = z.number().positive();

const weather = z
  .strictObject({
    source: z
      .enum(WEATHER_CHOICES)
      .describe(
        "auto takes the best source at each epoch. The others take one kind; measured includes nearby stations.",
      ),
    model: z
      .enum(MODEL_NAMES)
      .describe("All but gpt and mops need their grid files. VMF files among the data are used unasked."),
    conversion: z.enum(CONVERSION_NAMES).describe("From wet delay to precipitable water."),
  })
  .partial();

const quality = z
  .strictObject({
    minHours: z.number().min(0).max(24).describe("Hours with data."),
    minCompletePercent: z.number().min(0).max(100).describe("Complete observations, of those expected."),
    maxMultipathM: z.number().positive().describe("For MP1 and MP2 alike."),
    minObservationsPerSlip: z.number().min(0).describe("Complete observations for each cycle slip."),
    maxPositionOffsetM: z.number().positive().describe("From the header's position to the code position."),
  })
  .partial();

const table = tableSettingsSchema.extend({ files: patterns.optional().describe("Default: every table.") });

const position = z.strictObject({
  latDeg: z.number().min(-90).max(90),
  lonDeg: z.number().min(-180).max(360),
  heightM: z.number().min(HEIGHT_RANGE_M[0]).max(HEIGHT_RANGE_M[1]).describe("Above the ellipsoid."),
});

const constraint = z.strictObject({
  sigmaEnuM: z.tuple([sigmaM, sigmaM, sigmaM]).describe("Standard deviations east, north and up."),
  positionM: vector.optional().describe("The marker's x, y, z. Default: from a SINEX file among the data."),
});

const override = z
  .strictObject({
    name: z.string().describe("Shown on the pages beside the station's code."),
    position: position.describe("The antenna, for delay files that give no position or a wrong one."),
    antenna: z.string().trim().toUpperCase().describe("The IGS name, in place of the header's; a radome may follow."),
    radome: z.string().trim().toUpperCase().length(4).describe("Its four-letter IGS code."),
    eccentricityEnuM: vector.describe("From the marker to the antenna: east, north, up."),
    constraint: constraint.describe("Holds the station near known coordinates."),
    weather: patterns.describe("Weather files that belong to this station; * and ** match as in a shell."),
    rain: patterns.describe("Rain files that belong to this station."),
    references: patterns.describe("Files of other instruments' PW to compare this station with."),
    soundings: z.string().describe("The launch site's number or name, or a pattern of its files."),
  })
  .partial();

const excludedPeriod = z
  .strictObject({
    stations: stations.optional().describe("Default: all."),
    from: dateOrTime,
    to: dateOrTime.describe("A date includes its whole day."),
    reason: z.string().min(1),
  })
  .refine(isInOrder, OUT_OF_ORDER);

const step = z.strictObject({
  stations: stations.optional().describe("Default: all."),
  date: date.describe("The first day after the step."),
  reason: z.string().optional(),
});

export const studySchema = z
  .strictObject({
    title: z.string().describe("The site's heading."),
    language: z.enum(["en", "es"]).describe("The language that the pages open in."),
    simulated: z.boolean().describe("Label every page and download as simulated."),
    stations: stations.describe("The stations to use. Default: all that the data has."),
    dates: z.strictObject({ from: date, to: date }).partial().refine(isInOrder, OUT_OF_ORDER),
    data: patterns.describe("More files or folders, relative to this file. They come before the study's own."),
    ignore: patterns.describe("Files or folders to pass over; * and ** match as in a shell."),
    logDate: date.describe("The day on which RTCM logs start, for those that state no week."),
    intervalS: z.int().min(1).max(86_400).describe("The series' spacing. Default: 300 from RINEX, else the source's."),
    estimator: estimatorSchema,
    weather,
    quality: quality.describe("A day past one of these limits is flagged."),
    tables: z.array(table).describe("What tables leave unsaid. Of several entries for a file, the later wins."),
    overrides: z.record(stationName, override).describe("By station."),
    excluded: z.array(excludedPeriod).describe("Values in these periods are flagged, and left out of statistics."),
    steps: z.array(step).describe("Known steps, such as an earthquake, for the position and trend models."),
    frame: frameSchema,
    fetch: fetchSchema,
  })
  .partial();

export type StudyFile = z.output<typeof studySchema>;
