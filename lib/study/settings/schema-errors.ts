// The schema's findings as sentences, each with the likeliest mend.
import { distance } from "fastest-levenshtein";
import type { z } from "zod";
import { studySchema } from "./schema.js";
import { childSchema, keysOf } from "./schema-walk.js";

export interface SettingError {
  path: PropertyKey[];
  cause: string;
  remedy: string;
}

const EXPECTED: Record<string, string> = {
  string: "text",
  number: "a number, with a decimal point and no unit",
  int: "a whole number",
  boolean: "true or false",
  array: "a list, such as [a, b]",
  tuple: "a list of three numbers, such as [0, 0, 1.5]",
  object: "keys and values, indented below it",
  record: "keys and values, indented below it",
};

const folded = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/** A name that lacks only its unit counts as near, as does one with a slip or two. */
function nearest(given: string, names: string[]): string | undefined {
  const typed = folded(given);
  const cost = (name: string): number => {
    const isStart = typed.length >= 3 && (folded(name).startsWith(typed) || typed.startsWith(folded(name)));
    return Math.min(distance(typed, folded(name)), isStart ? 1.5 : Infinity);
  };
  const [best] = names.toSorted((a, b) => cost(a) - cost(b));
  return best !== undefined && cost(best) <= Math.max(2, typed.length / 3) ? best : undefined;
}

function keysAt(path: PropertyKey[]): string[] {
  return keysOf(path.reduce<z.core.$ZodType | undefined>(childSchema, studySchema));
}

function keyRemedy(key: string, path: PropertyKey[]): string {
  const keys = keysAt(path);
  const here = nearest(key, keys);
  if (here) return `Did you mean ${here}?`;
  if (keysOf(studySchema).includes(key)) return "It belongs at the top level: remove its indentation.";
  for (const section of keysOf(studySchema)) {
    const there = nearest(key, keysOf(childSchema(studySchema, section)));
    if (there && folded(there).startsWith(folded(key))) return `Did you mean ${there}, indented under ${section}?`;
  }
  return `The keys here are ${keys.join(", ")}.`;
}

function valueRemedy(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_value": {
      const choices = issue.values.map(String);
      const likely = nearest(String(issue.input), choices);
      return `${likely ? `Did you mean ${likely}? ` : ""}The choices are ${choices.join(", ")}.`;
    }
    case "invalid_type": {
      const keys = keysAt(issue.path).join(", ");
      return `Give ${EXPECTED[issue.expected] ?? issue.expected}.${keys && ` The keys here are ${keys}.`}`;
    }
    case "too_small":
      return `Give ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${unitOf(issue.origin)}.`;
    case "too_big":
      return `Give ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${unitOf(issue.origin)}.`;
    default:
      return issue.message;
  }
}

function unitOf(origin: string): string {
  return { string: " characters", array: " items" }[origin] ?? "";
}

export function describeIssue(issue: z.core.$ZodIssue): SettingError[] {
  const { path, input } = issue;
  const name = path.filter((step) => typeof step === "string").join(".") || "The file";
  if (issue.code === "unrecognized_keys") {
    const place = path.length > 0 ? ` under ${name}` : "";
    return issue.keys.map((key) => ({
      path: [...path, key],
      cause: `There is no key ${JSON.stringify(key)}${place}.`,
      remedy: keyRemedy(key, path),
    }));
  }
  const shown = typeof input === "object" ? "is not right" : `cannot be ${JSON.stringify(input)}`;
  return [{ path, cause: `${name} ${input === undefined ? "is missing" : shown}.`, remedy: valueRemedy(issue) }];
}
