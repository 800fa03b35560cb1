import { basename } from "node:path";
import { InputError, type Problem } from "../../formats/problem.js";
import type { Source } from "../../formats/source.js";
import { hasChanged, readAhead, readWindowed } from "../disk/disk.js";
import { WINDOWED_FORMATS } from "../inventory/formats.js";
import type { Contents, InputKind } from "../inventory/kinds.js";
import { memberNamed, readMembers } from "../inventory/head.js";
import type { InputFile } from "../inventory/inventory.js";
import { collectInto, problemOf } from "../inventory/problems.js";
import { parseInput } from "../inventory/read-input.js";
import type { Outcome } from "./day-job.js";

interface Reading<Content> extends Outcome {
  /** Absent when the file could not be read; the last problem says why. */
  content?: Content;
}

const keyOf = ({ path, name, signature }: InputFile): string => `${path} ${name} ${signature}`;
const isMember = ({ path, name }: InputFile): boolean => name !== basename(path);

/** Reads a thread's inputs. What one job has parsed is kept for as long as the following jobs use it too. */
export class InputReader {
  private readonly kept = new Map<string, Reading<unknown>>();
  private readonly ahead = new Map<string, Uint8Array | undefined>();
  private archive?: { key: string; members: Source[]; problems: Problem[] };
  private systems = "";
  private readonly spareFiles: number;

  /** Up to `spareFiles` parsed files stay whether or not the next job uses them, for a caller that will solve again. */
  constructor(spareFiles = 0) {
    this.spareFiles = spareFiles;
  }

  /** `systems` are the constellations that are read from now on. */
  keepOnly(files: InputFile[], systems: string): void {
    if (systems !== this.systems) this.kept.clear();
    this.systems = systems;
    const wanted = new Set(files.map(keyOf));
    this.ahead.clear();
    for (const [key, { isTransient }] of this.kept) {
      if (isTransient || (!wanted.has(key) && this.kept.size > this.spareFiles)) this.kept.delete(key);
    }
  }

  /** Starts to read the files on another core. Await the result before `read`, or they are read again. */
  async readAhead(files: InputFile[]): Promise<void> {
    const wanted = files.filter((file) => !this.kept.has(keyOf(file)) && !isMember(file));
    await Promise.all(
      wanted.map(async (file) => {
        const takesPlain = !WINDOWED_FORMATS.includes(file.format);
        this.ahead.set(keyOf(file), await readAhead(file.path, { takesPlain }));
      }),
    );
  }

  read<Kind extends InputKind>(file: InputFile<Kind>): Reading<Contents[Kind]> {
    const reading = (this.kept.get(keyOf(file)) as Reading<Contents[Kind]> | undefined) ?? this.readAfresh(file);
    const isReadAgain = file.kind !== "observations" || file.toMjd > file.fromMjd || this.spareFiles > 0;
    if (isReadAgain) this.kept.set(keyOf(file), reading);
    return reading;
  }

  private readAfresh<Kind extends InputKind>(file: InputFile<Kind>): Reading<Contents[Kind]> {
    const reading: Reading<Contents[Kind]> = { problems: [], isTransient: false };
    try {
      reading.content = this.parse(file, reading);
    } catch (error) {
      reading.isTransient = !(error instanceof InputError);
      reading.problems.push(problemOf(error, file.name));
    }
    // A result must not be stored under the hash of content that has since been replaced.
    reading.isTransient ||= hasChanged(file);
    return reading;
  }

  private parse<Kind extends InputKind>(file: InputFile<Kind>, outcome: Outcome): Contents[Kind] {
    const { path, name, format } = file;
    const collect = collectInto(outcome.problems);
    const parse = (source: Source, warn = collect): Contents[Kind] => parseInput(file, source, warn, this.systems);
    const bytes = this.ahead.get(keyOf(file));
    this.ahead.delete(keyOf(file));
    if (bytes) return parse({ name, bytes });
    const windowed =
      WINDOWED_FORMATS.includes(format) && !isMember(file) ? readWindowed(path, name, parse, collect) : undefined;
    return windowed ?? parse(memberNamed(this.membersOf(file, outcome), name));
  }

  private membersOf({ path, signature }: InputFile, outcome: Outcome): Source[] {
    const key = `${path} ${signature}`;
    const problems: Problem[] = [];
    const archive =
      this.archive?.key === key ? this.archive : { key, members: readMembers(path, collectInto(problems)), problems };
    if (archive.members.length > 1) this.archive = archive;
    outcome.problems.push(...archive.problems);
    return archive.members;
  }
}
