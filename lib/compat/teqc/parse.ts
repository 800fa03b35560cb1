import { readFileSync } from "node:fs";
import { InputError } from "../../formats/problem.js";
import { decodeText } from "../../formats/text/decode-text.js";
import { problemOf } from "../../study/inventory/problems.js";
import { UsageError } from "../../formats/failure.js";
import { conversionAdvice, makerOfFlag } from "../../formats/receiver/makers.js";
import { ADVICE, FLAGS, type TeqcJob } from "./flags.js";
import { configWords, satellitesFrom, ValueError } from "./values.js";

const SATELLITE_FLAG = /^([+-])([GRECJIS])(\d[\d,-]*)?$/;
const GENERAL_ADVICE =
  "`gnss-vapor teqc --help` lists those that are; `gnss-vapor qc` and `gnss-vapor edit` do the same jobs.";

/** Configuration files often keep the brackets, as in -O.mo[nument]. */
function spells(word: string, spelling: string): boolean {
  const [required, optional = ""] = spelling.split(/[[\]]/);
  return word === spelling || (word.startsWith(required) && optional.startsWith(word.slice(required.length)));
}

/** Words a failure to read a value as a fault of the flag that it follows. */
export function asValueOf<Value>(words: string[], read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof ValueError ? new UsageError(`${words.join(" ")}: ${error.message}`) : error;
  }
}

function refuse(word: string): never {
  const maker = makerOfFlag((spelling) => spells(word, spelling));
  if (maker)
    throw new UsageError(
      `${word} names a receiver's binary format (${maker.name}), and only RINEX is read. ${conversionAdvice(maker)}`,
    );
  const advice = ADVICE.find(([flags]) => flags.test(word))?.[1] ?? GENERAL_ADVICE;
  throw new UsageError(`${word} is not among the teqc flags that are supported. ${advice}`);
}

/** -R leaves a system out, -G4,18 leaves satellites out, +G4,18 keeps only those of their system, +R undoes -R. */
function selectSatellites({ edit }: TeqcJob, [, sign, system, list]: string[]): void {
  const others = (edit.exclude ?? []).filter((name) => sign === "-" || name[0] !== system);
  const listed = list ? satellitesFrom(system, list) : [system];
  const unlisted = list ? satellitesFrom(system, "1-99").filter((name) => !listed.includes(name)) : [];
  const exclude = [...others, ...(sign === "-" ? listed : unlisted)];
  edit.exclude = exclude.length > 0 ? exclude : undefined;
}

function readConfig(file: string): string[] {
  try {
    return configWords(decodeText(readFileSync(file)));
  } catch (error) {
    throw new InputError(problemOf(error, file));
  }
}

/** The words of -config files come first, so that the command line overrides them. */
function withConfigFiles(words: string[]): string[] {
  const at = words.indexOf("-config");
  if (at < 0) return words;
  if (at + 1 === words.length) throw new UsageError("-config needs the name of a file.");
  const configured = words[at + 1].split(",").flatMap(readConfig);
  return [...configured, ...withConfigFiles(words.toSpliced(at, 2))];
}

export function parseTeqcArguments(given: string[]): TeqcJob {
  const job: TeqcJob = {
    task: "edit",
    files: [],
    navigation: [],
    writesReportFile: true,
    edit: { header: {} },
    quality: {},
  };
  const words = withConfigFiles(given);
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const flag = FLAGS.find(({ spelling }) => spells(word, spelling));
    const selection = SATELLITE_FLAG.exec(word);
    if (flag) {
      const values = words.slice(at + 1, at + 1 + flag.valueCount);
      if (values.length < flag.valueCount)
        throw new UsageError(`${word} needs ${flag.valueCount === 1 ? "a value" : `${flag.valueCount} values`}.`);
      asValueOf([word, ...values], () => flag.apply(job, ...values));
      at += flag.valueCount;
    } else if (selection) asValueOf([word], () => selectSatellites(job, selection));
    else if (/^[+-]/.test(word)) refuse(word);
    else job.files.push(word);
  }
  return job;
}
