// GAMIT's session table: controls that start in column 1, as in "Interval zen = 2 ; a comment".
import { GAMIT_GRADIENT_FACTOR } from "../../atmosphere/mapping.js";
import { parseNumber } from "../../formats/line-cursor.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { estimatorSchema } from "../../study/settings/estimator-schema.js";
import type { StudyFile } from "../../study/settings/schema.js";
import { metSource } from "./met-source.js";
import { ignore, type Remarks, type TableLine } from "./table.js";

type Estimator = NonNullable<StudyFile["estimator"]>;

interface Control extends TableLine {
  /** In lower case. */
  name: string;
  /** In upper case. */
  words: string[];
}

interface Session {
  /** The first word of a control's value. */
  word(name: string): string | undefined;
  intervalS: number;
}

/** Gives the settings that a control stands for, or the reason why it has none. */
type Rule = (word: string, session: Session) => Estimator | string;

const MAPPINGS: Record<string, Estimator["mapping"]> = {
  GMF: "gmf",
  NMFH: "niell",
  NMFW: "niell",
  VMF1: "vmf1",
  VMF3: "vmf3",
};
const isYes = (word = ""): boolean => word.startsWith("Y");
const toMm = (word: string, factor = 1): number => Number(((1000 * parseNumber(word)) / factor).toPrecision(4));
/** One value a day has no counterpart, so it becomes a knot at each midnight. */
const knotSpacingS = (count: string): number =>
  parseNumber(count) === 1 ? SECONDS_PER_DAY : SECONDS_PER_DAY / (parseNumber(count) - 1);
const withGradients =
  (rule: Rule): Rule =>
  (word, session) =>
    isYes(session.word("atmospheric gradients")) ? rule(word, session) : "gradients are off";

const RULES: Record<string, Rule | undefined> = {
  "choice of experiment": (word) => (word.startsWith("BASELINE") ? {} : "orbits are always held"),
  "choice of observable": (word) =>
    word.startsWith("LC") ? { fixAmbiguities: word !== "LC_ONLY" } : "only the ionosphere-free combination is used",
  "decimation factor": (word, { intervalS }) => ({ samplingS: parseNumber(word) * intervalS }),
  "elevation cutoff": (word) =>
    parseNumber(word) === 0
      ? "0 defers to autcln.cmd, which is not read: 10° is used"
      : { cutoffDeg: parseNumber(word) },
  "zenith delay estimation": (word) => (isYes(word) ? {} : "the delay is always estimated"),
  "zenith model": (word) => (word === "PWL" ? {} : "the delay is always piecewise linear"),
  "interval zen": (word) => ({ ztdKnotSpacingS: 60 * Math.round(60 * parseNumber(word)) }),
  "number zen": (word, session) =>
    session.word("interval zen") ? "Interval zen is used" : { ztdKnotSpacingS: knotSpacingS(word) },
  "zenith constraints": (word) => ({ ztdPriorSigmaMm: toMm(word) }),
  "zenith variation": (word) => ({ ztdRandomWalkMmPerSqrtHour: toMm(word) }),
  "atmospheric gradients": () => ({}),
  "number gradients": withGradients((word) => ({ gradientKnotSpacingS: knotSpacingS(word) })),
  "gradient constraints": withGradients((word) => ({ gradientPriorSigmaMm: toMm(word, GAMIT_GRADIENT_FACTOR) })),
  "gradient variation": withGradients((word) => ({
    gradientRandomWalkMmPerSqrtHour: toMm(word, GAMIT_GRADIENT_FACTOR),
  })),
  dmap: (word) => (MAPPINGS[word] ? { mapping: MAPPINGS[word] } : "there is no such mapping here"),
  wmap: (word, session) => (MAPPINGS[word] === MAPPINGS[session.word("dmap") ?? "GMF"] ? {} : "DMap serves for both"),
  "ion model": (word) => ({ secondOrderIonosphere: word !== "NONE" }),
};

function controlsOf(lines: TableLine[]): Control[] {
  return lines.flatMap(({ place, text }) => {
    const [whole, name, value] = /^([a-z][^=;]*?)\s*=([^;]*)/i.exec(text) ?? [];
    if (!whole) return [];
    return {
      place,
      text: whole,
      name: name.toLowerCase().replace(/\s+/g, " "),
      words: value.trim().toUpperCase().split(/\s+/),
    };
  });
}

function applyRule({ name, words: [word] }: Control, session: Session): Estimator | string {
  const result = (Object.hasOwn(RULES, name) ? RULES[name]?.(word, session) : undefined) ?? "";
  return typeof result === "string" || estimatorSchema.safeParse(result).success
    ? result
    : "the value cannot be used here";
}

/** `intervalS` is the data's, from process.defaults. Where the table is silent, GAMIT's defaults hold. */
export function settingsFromSestbl(
  lines: TableLine[],
  intervalS: number,
  remarks: Remarks,
): Pick<StudyFile, "estimator" | "weather"> {
  const controls = controlsOf(lines);
  if (controls.length === 0)
    remarks.notes.push("sestbl. has no control that starts in column 1, so GAMIT's defaults are used.");
  const first = (name: string): Control | undefined => controls.find((control) => control.name === name);
  const session: Session = { word: (name) => first(name)?.words[0], intervalS };
  const gradients = isYes(session.word("atmospheric gradients"))
    ? { gradientPriorSigmaMm: toMm("0.03", GAMIT_GRADIENT_FACTOR) }
    : { gradientKnotSpacingS: 0 };
  const estimator: Estimator = { mapping: "gmf", ...gradients };
  for (const control of controls) {
    const earlier = first(control.name);
    if (earlier !== control) ignore(remarks, control, `${earlier?.place} comes first`);
    else if (control.name !== "met obs source") {
      const result = applyRule(control, session);
      if (typeof result === "string") ignore(remarks, control, result);
      else Object.assign(estimator, result);
    }
  }
  if (estimator.mapping?.startsWith("vmf")) {
    remarks.notes.push(
      `The ${estimator.mapping} mapping needs TU Wien's files among the data; GAMIT's map.grid is not read. Or set mapping to gmf.`,
    );
  }
  if (estimator.secondOrderIonosphere)
    remarks.notes.push("The second-order ionosphere needs an IONEX file for each day.");
  const hasGrid = isYes(session.word("use map.grid")) || isYes(session.word("use map.list"));
  return { estimator, weather: metSource(first("met obs source"), hasGrid, remarks) };
}
