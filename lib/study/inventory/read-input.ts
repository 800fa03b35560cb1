import { SYSTEM_LETTERS } from "../../estimate/systems.js";
import type { Warn } from "../../formats/problem.js";
import type { Source } from "../../formats/source.js";
import { INPUT_FORMATS } from "./formats.js";
import type { Contents, InputKind } from "./kinds.js";
import { memberNamed, readMembers } from "./head.js";
import { type InputFile, inputsOfKind, type Inventory } from "./inventory.js";
import { located, problemOf } from "./problems.js";

export function parseInput<Kind extends InputKind>(
  file: InputFile<Kind>,
  source: Source,
  warn: Warn,
  systems = SYSTEM_LETTERS.join(""),
): Contents[Kind] {
  return INPUT_FORMATS[file.format].read(source, warn, systems, file.nearMjd) as Contents[Kind];
}

/** The file's content; undefined, with a warning, if it cannot be read. */
export function readInput<Kind extends InputKind>(file: InputFile<Kind>, warn: Warn): Contents[Kind] | undefined {
  const warnWithFolder: Warn = (problem) => warn(located(problem, file.path));
  try {
    return parseInput(file, memberNamed(readMembers(file.path, warnWithFolder), file.name), warnWithFolder);
  } catch (error) {
    warnWithFolder(problemOf(error, file.name));
    return undefined;
  }
}

export function readInputsOfKind<Kind extends InputKind>(
  inventory: Inventory,
  kind: Kind,
  warn: Warn,
): Contents[Kind][] {
  return inputsOfKind(inventory, kind).flatMap((file) => readInput(file, warn) ?? []) as Contents[Kind][];
}
