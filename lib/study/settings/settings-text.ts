// Writes study.yaml: the keys that are set, and the other useful ones commented out, each with its description.
import { Document, isScalar, visit } from "yaml";
import { DEFAULT_WEATHER } from "../../atmosphere/choose-weather.js";
import { DEFAULT_QUALITY_LIMITS } from "../../quality/limits.js";
import type { StudyFile } from "./schema.js";
import { DEFAULT_INTERVAL_S, estimatorSettings } from "./settings.js";
import { editorSchema, type KeySchema, SCHEMA_FILE } from "./editor-schema.js";

const COMMENT_COLUMN = 42;
const SECTIONS = ["estimator", "weather", "quality", "frame", "fetch"];
const HEADING = [
  "A study is this folder: data files of any supported kind may lie anywhere below it, under any name.",
  "Every key is optional. Remove a key's # to set it; in a section, the value shown is the default.",
];

/** What a study.yaml is written from. */
export interface Draft {
  settings: StudyFile;
  /** Comments for the top and the bottom of the file, a line each. */
  introduction?: string[];
  appendix?: string[];
}

export interface NewFile {
  /** Within the study's folder. */
  name: string;
  text: string;
}

export interface Template extends Draft {
  /** Data that comes with it. */
  files?: NewFile[];
}

/** Defaults within sections, examples elsewhere. The file follows this order. */
function suggestions(settings: StudyFile): StudyFile {
  const { preset = "standard" } = settings.estimator ?? {};
  const estimator = estimatorSettings({ estimator: { preset } });
  return {
    title: "Water vapour over the Andes",
    language: "en",
    stations: ["RIOP", "CONZ"],
    dates: { from: "2021-01-01", to: "2021-12-31" },
    data: ["../products"],
    ignore: ["old/**"],
    intervalS: DEFAULT_INTERVAL_S,
    estimator: { preset, mode: "ppp", ...estimator },
    weather: DEFAULT_WEATHER,
    quality: DEFAULT_QUALITY_LIMITS,
    frame: { days: 7 },
    fetch: { folder: "downloads", delaysOnly: false },
    overrides: { RIOP: { name: "Riobamba", antenna: "TRM41249.00 NONE", weather: ["weather/riobamba-*.csv"] } },
    tables: [{ files: ["weather/*.csv"], timeZone: "America/Guayaquil" }],
    excluded: [{ stations: ["RIOP"], from: "2021-03-01", to: "2021-03-09", reason: "The barometer was stuck" }],
    steps: [{ stations: ["CONZ"], date: "2021-06-15", reason: "New antenna" }],
  };
}

function yamlLines(key: string, value: unknown): string[] {
  const document = new Document({ [key]: value }, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_key, node) {
      node.flow = node.items.every((item) => isScalar(item));
    },
    Map(_key, node, path) {
      // A position or a constraint, within a station's overrides.
      node.flow = path.length > 6;
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 110 }).trimEnd().split("\n");
}

/** Text from a user's tables must not be able to end a comment. */
const comment = (text: string): string => `# ${text.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`.trimEnd();

function entryLines(key: string, value: unknown, suggestion: unknown): string[] {
  return value === undefined ? yamlLines(key, suggestion).map(comment) : yamlLines(key, value);
}

function describe(schema: KeySchema = {}): string {
  return [schema.description, schema.enum && `(${schema.enum.join(", ")})`].filter(Boolean).join(" ");
}

function sectionLines(key: string, given: object = {}, suggested: object = {}, schema?: KeySchema): string[] {
  const values: Record<string, unknown> = { ...given };
  const lines = Object.entries({ ...suggested, ...given }).flatMap(([name, suggestion]) => {
    const [first, ...rest] = entryLines(name, values[name], suggestion);
    const description = describe(schema?.properties?.[name]);
    return [description ? `${first.padEnd(COMMENT_COLUMN)} # ${description}` : first, ...rest];
  });
  return [`${key}:`, ...lines.map((line) => `  ${line}`)];
}

export function settingsText({ settings, introduction = [], appendix = [] }: Draft): string {
  const { properties = {} } = editorSchema();
  const suggested = suggestions(settings);
  const blocks = (Object.keys({ ...suggested, ...settings }) as (keyof StudyFile)[]).map((key) => {
    const description = describe(properties[key]);
    const lines = SECTIONS.includes(key)
      ? sectionLines(key, settings[key] as object | undefined, suggested[key] as object, properties[key])
      : entryLines(key, settings[key], suggested[key]);
    return description ? [comment(description), ...lines] : lines;
  });
  const top = [`yaml-language-server: $schema=${SCHEMA_FILE}`, ...HEADING].map(comment);
  return [top, introduction.map(comment), ...blocks, appendix.map(comment)]
    .flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : []))
    .join("\n");
}
