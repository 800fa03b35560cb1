// The manual's pages on flags and study.yaml, made from the definitions that the command itself uses.
import { Command, type Option } from "commander";
import { DEFAULT_WEATHER } from "../lib/atmosphere/choose-weather.js";
import { type CommandModule, COMMANDS } from "../lib/cli/command-list.js";
import { PRESETS } from "../lib/estimate/settings.js";
import { DEFAULT_QUALITY_LIMITS } from "../lib/quality/limits.js";
import { editorSchema, type KeySchema } from "../lib/study/settings/editor-schema.js";

const GENERATED = "<!-- Written by `npm run docs`: change the descriptions in lib/, not this file. -->";

const COMMANDS_INTRODUCTION = `\`gnss-vapor COMMAND --help\` adds examples.

Paths are files and folders in any mix. Results go to stdout, progress and warnings to stderr, and inputs are never
changed. Times are ISO 8601 in UTC, whatever the machine's zone or locale. The exit code is 0 if something was produced,
1 if nothing was, and 2 for wrong usage. \`process\` fails only if the study has no delay at all, so one bad day does not
alarm cron.

With no \`[study]\` named, a command takes the current folder if it has a study.yaml, and otherwise the simulated example.`;

const SETTINGS_INTRODUCTION = `\`gnss-vapor init\` writes this file with comments, and a schema with which editors complete its keys. Every section is
optional, and flags win over the file. One item may stand for a list of one. Times are UTC unless they carry an offset.
A wrong key or value stops the command, with its line and the likely mend.

In a pattern of files, \`*\` and \`?\` match within a name and \`**\` across folders, in any case. A pattern with a slash
starts at the study's folder; one without matches at any depth. Put quotes around one that starts with \`*\`.`;

const code = (text: string): string => `\`${text}\``;
const codes = (texts: readonly string[]): string => texts.map(code).join(", ");
const page = (title: string, parts: string[]): string => `${[`# ${title}`, GENERATED, ...parts].join("\n\n")}\n`;
/** A description is plain text, in which Markdown would read * as emphasis and <site> as a tag. */
const escaped = (text: string): string => text.replace(/[*<]/g, "\\$&");

function optionLine({ flags, description, argChoices, defaultValue, defaultValueDescription }: Option): string {
  const isShown = ["string", "number"].includes(typeof defaultValue);
  const shownDefault = defaultValueDescription ?? (isShown ? String(defaultValue) : undefined);
  // Choices stand in the value's place, as in --by month|day|year.
  const usage = argChoices ? flags.replace(/<.*>/, argChoices.join("|")) : flags;
  return `- ${code(usage)}: ${escaped(description)}${shownDefault ? ` (default: ${shownDefault})` : ""}`;
}

export async function definedCommand(name: string): Promise<Command> {
  const command = new Command(name);
  ((await import(`../lib/cli/commands/${name}.ts`)) as CommandModule).define(command);
  return command;
}

function append(lists: Map<string, string[]>, key: string, item: string): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** A flag that an earlier command has too is described only there. */
async function commandsPage(): Promise<string> {
  const firstCommandWith = new Map<string, string>();
  const sections = [COMMANDS_INTRODUCTION];
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = await definedCommand(name);
    const own = new Map<string, string[]>();
    const shared = new Map<string, string[]>();
    for (const option of command.options.filter(({ hidden }) => !hidden)) {
      const line = optionLine(option);
      const first = firstCommandWith.get(line);
      if (first) append(shared, first, option.long ?? option.flags);
      else append(own, option.helpGroupHeading ?? "", line);
      firstCommandWith.set(line, first ?? name);
    }
    const parts = [
      ...Array.from(own, ([heading, lines]) => [heading, lines.join("\n")].filter(Boolean)).flat(),
      ...Array.from(shared, ([first, flags]) => `As in [${first}](#${first}): ${codes(flags)}.`),
    ];
    const usage = `gnss-vapor ${name} ${command.usage().replace(/^\[options\] ?/, "")}`.trim();
    if (parts.length === 0) parts.push(`${code(`gnss-vapor ${name} --help`)} lists the flags.`);
    sections.push(`## ${name}`, `${code(usage)}: ${summary}.`, ...parts);
  }
  return page("Commands", sections);
}

interface NestedSchema extends KeySchema {
  items?: NestedSchema;
  additionalProperties?: NestedSchema | boolean;
}

const DEFAULTS: Record<string, Record<string, unknown>> = {
  estimator: { preset: "standard", mode: "ppp", ...PRESETS.standard },
  weather: { ...DEFAULT_WEATHER },
  quality: { ...DEFAULT_QUALITY_LIMITS },
};

/** The keys of a section, of each entry of a list, or of each station's entry. */
function keysIn({ properties, items, additionalProperties: entry }: NestedSchema): [string, NestedSchema][] {
  const keys = properties ?? items?.properties ?? (typeof entry === "object" ? entry.properties : undefined);
  return Object.entries(keys ?? {}) as [string, NestedSchema][];
}

function defaultText(section: string, key: string): string {
  const text = (value: unknown): string => String(typeof value === "number" ? Number(value.toFixed(2)) : value);
  const standard = text(DEFAULTS[section]?.[key] ?? "");
  const gamit = section === "estimator" && key in PRESETS.gamit ? text(Reflect.get(PRESETS.gamit, key)) : standard;
  const values = [standard, gamit === standard ? "" : `gamit: ${gamit}`].filter(Boolean);
  return values.length > 0 ? ` (${values.join("; ")})` : "";
}

function keyLine(section: string, [key, schema]: [string, NestedSchema]): string {
  const choices = schema.enum ?? schema.items?.enum;
  const inner = keysIn(schema).map(([name]) => name);
  const sentences = [
    escaped(schema.description ?? ""),
    choices ? `Values: ${codes(choices)}.` : "",
    inner.length > 0 ? `Keys: ${codes(inner)}.` : "",
  ].filter(Boolean);
  return [`- ${code(key)}${defaultText(section, key)}`, sentences.join(" ")].filter(Boolean).join(": ");
}

function settingsPage(): string {
  const keys = keysIn(editorSchema());
  const isSection = ([, schema]: [string, NestedSchema]): boolean => keysIn(schema).length > 2;
  const list = (section: string, entries: typeof keys): string =>
    entries.map((key) => keyLine(section, key)).join("\n");
  return page("study.yaml", [
    SETTINGS_INTRODUCTION,
    "A default stands in brackets, with that of the `gamit` preset where it differs.",
    list(
      "",
      keys.filter((key) => !isSection(key)),
    ),
    ...keys.filter(isSection).flatMap(([name, schema]) => {
      const about = [schema.type === "array" ? "A list." : "", schema.description].filter(Boolean).join(" ");
      return [`## ${name}`, about, list(name, keysIn(schema))].filter(Boolean);
    }),
  ]);
}

/** Each page's text, by its path. */
export async function referencePages(): Promise<Record<string, string>> {
  return { "docs/reference/commands.md": await commandsPage(), "docs/reference/study-yaml.md": settingsPage() };
}
