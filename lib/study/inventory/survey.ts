// Looks at one file: what it is, and what it covers. Series are read here and now, and stored station by station, so
// that a file of a whole network is parsed once and not once for each of its stations.
import { basename } from "node:path";
import type { Problem, Warn } from "../../formats/problem.js";
import type { TableSettings } from "../../formats/tables/settings.js";
import type { Store } from "../cache/store.js";
import { ALWAYS } from "./coverage.js";
import { INPUT_FORMATS, recognise, SERIES_FORMATS } from "./formats.js";
import { type Head, readHeads } from "./head.js";
import type { InputFile, SeriesPart } from "./inventory.js";
import { isOwnOutput } from "./own-output.js";
import { collapsed, collectInto, problemOf } from "./problems.js";
import { refuseLargeZipOfGrids } from "./reanalysis-files.js";
import { type Section, sectionsOf } from "./series-sections.js";

export interface SurveyRequest {
  path: string;
  tableSettings?: TableSettings;
}

export interface Survey {
  inputs: Omit<InputFile, "path" | "signature" | "rank">[];
  series: Omit<SeriesPart, "path">[];
  unrelated: string[];
  problems: Problem[];
  isOwnOutput: boolean;
  /** The disk failed, not the file's content, so the next run should look again. */
  isTransient: boolean;
}

export async function surveyFile({ path, tableSettings }: SurveyRequest, store: Store): Promise<Survey> {
  const survey: Survey = {
    inputs: [],
    series: [],
    unrelated: [],
    problems: [],
    isOwnOutput: false,
    isTransient: false,
  };
  const warn: Warn = collectInto(survey.problems);
  const sections: Section[] = [];
  let contentId: string | undefined;
  const identify = (): string => (contentId ??= store.identify(path));

  async function surveyMember(head: Head): Promise<void> {
    const recognised = await recognise(head, tableSettings);
    if (!recognised) return void survey.unrelated.push(head.name);
    const { format, kind } = recognised;
    survey.isOwnOutput ||= isOwnOutput(head, recognised);
    if (kind === "series") {
      const problemCount = survey.problems.length;
      const reader = SERIES_FORMATS[format];
      const found = sectionsOf(
        await ("read" in reader
          ? reader.read(head.whole(), warn, tableSettings)
          : reader.readInPlace(path, head.name, warn)),
      );
      if (found.length === 0 && survey.problems.length === problemCount) survey.unrelated.push(head.name);
      for (const section of found) sections.push(section);
    } else {
      const coverage = INPUT_FORMATS[format].coverage?.(head) ?? ALWAYS;
      const id = identify() + head.name.slice(basename(path).length);
      survey.inputs.push({ kind, format, name: head.name, id, ...coverage });
    }
  }

  function recover(error: unknown, name: string): void {
    survey.isTransient ||= error instanceof Error && "syscall" in error;
    warn(problemOf(error, name));
  }

  try {
    await refuseLargeZipOfGrids(path);
    for (const head of readHeads(path, warn)) await surveyMember(head).catch((error) => recover(error, head.name));
    if (sections.length > 0) identify();
  } catch (error) {
    recover(error, basename(path));
    return survey;
  }
  survey.problems = collapsed(survey.problems);
  if (sections.length === 0) return survey;
  // Some formats keep their station or year in the file's name.
  const record = `series/${store.digest([identify(), basename(path), tableSettings, store.release])}`;
  store.write(
    record,
    sections.map(({ content }) => content),
  );
  return { ...survey, series: sections.map(({ part }, section) => ({ ...part, record, section })) };
}
