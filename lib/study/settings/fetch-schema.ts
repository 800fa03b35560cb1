import { z } from "zod";
import { BUILT_IN } from "./choices.js";

// prettier-ignore
const KINDS = [
  "observations", "weather", "navigation", "orbits", "clocks", "poles", "biases", "attitudes", "antennas", "delays",
  "soundings", "grid",
] as const;
// prettier-ignore
const ARCHIVES = [
  "aiub", "bkg", "cddis", "csn", "earthscope", "esa", "gfz", "ghcnh", "ibge", "igra", "igs", "metar", "nevada",
  "openMeteo", "ramsac", "sopac", "vmf",
] as const;
// prettier-ignore
const PLACEHOLDERS = [
  "YYYY", "YY", "MM", "DD", "HH", "DDD", "DOY", "WWWW", "D", "WEEKSTART", "ssss", "SSSS", "SITE9", "ANTEX", "IGRA",
] as const;
// prettier-ignore
const SERIES = [
  "code-repro3", "code-mgex", "code", "esa-mgex", "igs", "esa", "code-rapid", "esa-rapid", "gfz-rapid", "igs-rapid",
] as const;
const WEATHER_SERVICES = ["era5", "open-meteo", "ghcnh", "metar", "vmf"] as const;

export type FetchKind = (typeof KINDS)[number];
export type ArchiveName = (typeof ARCHIVES)[number];
export type WeatherService = (typeof WEATHER_SERVICES)[number];
export type Placeholder = (typeof PLACEHOLDERS)[number];
export type SeriesName = (typeof SERIES)[number];

const KNOWN_NAMES: readonly string[] = [...PLACEHOLDERS, ...ARCHIVES];
const NO_PASSWORD = "Keep the user name and password in ~/.netrc, not in the address.";
const hasNoPassword = (url: string): boolean => !/^\w+:\/\/[^/]*@/.test(url);
const hasKnownNames = (text: string): boolean =>
  [...text.matchAll(/\{([^{}|]*)\}/g)].every(([, name]) => KNOWN_NAMES.includes(name));

const baseUrl = z
  .url({ protocol: /^https?$/, error: "Give an address that starts with https:// or http://, or false." })
  .refine(hasNoPassword, NO_PASSWORD);

const template = z
  .string()
  .regex(
    new RegExp(`^(https?://[^/{]|\\{(${ARCHIVES.join("|")})\\}/|${BUILT_IN}$)`),
    "Start it with https://, http:// or an archive, as in {bkg}/.",
  )
  .refine(hasNoPassword, NO_PASSWORD)
  .refine(hasKnownNames, `The names that may stand in braces are: ${KNOWN_NAMES.join(", ")}.`);

const isInsideStudy = (path: string): boolean =>
  !/^([/\\]|\w:)/.test(path) && !path.split(/[/\\]/).some((part) => part.startsWith("."));

const keyed = <Key extends string, Value extends z.ZodType>(
  keys: readonly Key[],
  value: Value,
): z.ZodObject<Record<Key, z.ZodOptional<Value>>, z.core.$strict> =>
  z.strictObject(Object.fromEntries(keys.map((key) => [key, value.optional()])) as Record<Key, z.ZodOptional<Value>>);

export const fetchSchema = z
  .strictObject({
    folder: z
      .string()
      .min(1)
      .refine(isInsideStudy, "Name a folder inside the study, with no part that starts with a dot.")
      .describe("Where downloads go, inside the study. Default: downloads."),
    delaysOnly: z.boolean().describe("Take published delays in place of observations and products."),
    skip: z.array(z.enum(KINDS)).describe("Kinds of file not to download."),
    products: z.array(z.enum(SERIES)).min(1).describe("The series of orbits and clocks to try, in this order."),
    weather: z
      .array(z.enum(WEATHER_SERVICES))
      .describe(
        "The services to try, in this order, for a station without a barometer. Default: all but open-meteo, which is for non-commercial use only.",
      ),
    longNames: z
      .array(
        z
          .string()
          .trim()
          .toUpperCase()
          .regex(/^\w{4}\d\d[A-Z]{3}$/, "Give nine characters, as in BRAZ00BRA."),
      )
      .describe("Stations' nine-character names. Without one, the archive's folder is listed to find it."),
    archives: keyed(ARCHIVES, z.union([baseUrl, z.literal(false)])).describe(
      "Another address for an archive, or false to leave it out.",
    ),
    urls: keyed([...KINDS, "soundingSites", "delaySites", "weatherSites"], z.array(template)).describe(
      `Templates to try in place of the built-in ones. The entry ${BUILT_IN} keeps those, at its place in the list.`,
    ),
    connections: z.int().min(1).max(8).describe("To each host at once. Default: 2."),
    timeoutS: z.number().positive().max(3600).describe("How long a silent server is waited for. Default: 30."),
    retries: z.int().min(0).max(10).describe("More tries after a failure that may pass. Default: 3."),
  })
  .partial();

export type FetchSettings = z.output<typeof fetchSchema>;
