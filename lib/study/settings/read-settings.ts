import { readFileSync } from "node:fs";
import { type Document, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, visit } from "yaml";
import { describeProblem, InputError, type Problem } from "../../formats/problem.js";
import type { Source } from "../../formats/source.js";
import { decodeText } from "../../formats/text/decode-text.js";
import { type SettingError, describeIssue } from "./schema-errors.js";
import { studySchema } from "./schema.js";
import { settled } from "./settle.js";
import type { StudySettings } from "./settings.js";

/** Room for a large network that shares its entries, and still a stop to aliases that multiply each other. */
const MAX_ALIAS_USES = 100_000;
const SYNTAX_REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  DUPLICATE_KEY: "Keep one of the two.",
  BAD_DQ_ESCAPE: "Write a path with / or inside single quotes.",
};
const SYNTAX_REMEDY =
  "Check the indentation, and put quotes around text that holds a colon or starts with * or a bracket.";

/** Where the key or item at the path starts; failing that, its nearest parent. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const isStep = (key: unknown): boolean => isScalar(key) && String(key.value) === String(step);
    const pair = isMap(node) ? node.items.find(({ key }) => isStep(key)) : undefined;
    const item = isSeq(node) ? node.items[Number(step)] : undefined;
    offset = ((pair?.key ?? item) as Node | undefined)?.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}

/** An unquoted pattern such as *.csv reads as a reference to an anchor. */
function danglingAlias(document: Document): Node | undefined {
  let found: Node | undefined;
  visit(document, {
    Alias(_key, alias) {
      if (!alias.resolve(document)) found ??= alias;
    },
  });
  return found;
}

function contentOf(document: Document, file: string): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIAS_USES });
  } catch (error) {
    const cause = `Its anchors and aliases cannot be expanded: ${(error as Error).message}.`;
    throw new InputError({ file, cause, remedy: "Write the values out in full." });
  }
}

/** The first problem is the error's own; the others follow its remedy, a line each. */
function errorFrom([first, ...others]: Problem[]): InputError {
  return new InputError({ ...first, remedy: [first.remedy, ...others.map(describeProblem)].join("\n") });
}

export function parseSettings({ name: file, bytes }: Source): StudySettings {
  const lineCounter = new LineCounter();
  // Every value is read as text, and the schema says what it should be: a station may be called 0759 or 1E10.
  const document = parseDocument(decodeText(bytes), {
    lineCounter,
    prettyErrors: false,
    schema: "failsafe",
    merge: true,
  });
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  if (document.errors.length > 0) {
    const [{ pos, message, code }] = document.errors;
    const remedy = SYNTAX_REMEDIES[code] ?? SYNTAX_REMEDY;
    throw new InputError({ file, line: lineAt(pos[0]), cause: `This is not valid YAML: ${message}.`, remedy });
  }
  const alias = danglingAlias(document);
  if (alias) {
    const line = lineAt(alias.range?.[0] ?? 0);
    throw new InputError({ file, line, cause: "A value starts with *.", remedy: "Put it in quotes." });
  }
  const given = settled(contentOf(document, file), studySchema) ?? {};
  const result = studySchema.safeParse(given, { reportInput: true });
  if (result.success) return result.data;
  const locate = ({ path, ...text }: SettingError): Problem => ({
    file,
    line: lineAt(offsetOf(document, path)),
    ...text,
  });
  const problems = result.error.issues.flatMap(describeIssue).map(locate);
  throw errorFrom(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

export function readSettings(path: string): StudySettings {
  return parseSettings({ name: path, bytes: readFileSync(path) });
}
