import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { editorSchemaText } from "../../study/settings/editor-schema.js";
import { templateFromGamit } from "../../compat/gamit/from-gamit.js";
import type { Template } from "../../study/settings/settings-text.js";
import { notebookFiles } from "../init/notebook.js";
import { type TemplateName, TEMPLATES } from "../init/templates.js";
import { WORKFLOW_FILES } from "../init/workflow.js";
import { studyFiles, writeNewFiles } from "../init/write-study.js";
import { type StudyFile, studySchema } from "../../study/settings/schema.js";
import { SETTINGS_FILE } from "../../study/settings/settings.js";
import { Failure, UsageError } from "../../formats/failure.js";
import { tell } from "../messages.js";

interface Flags {
  template?: TemplateName;
  fromGamit?: string;
  experiment?: string;
  title?: string;
  stations?: string;
  from?: string;
  to?: string;
  workflow?: boolean;
  notebook?: string | true;
  schema?: boolean;
}

const EXAMPLES = `
Templates: basic (your own files), delays (published delays in place of RINEX) and published (the seven stations
of Viteri López 2013, 2010-2011). No file is ever overwritten. The new files' paths are printed.

Examples:
  gnss-vapor init my-study --stations RIOP,CHPI --from 2021-01-01 --to 2021-01-31
  gnss-vapor init sirgas --template published --workflow
  gnss-vapor init my-study --notebook trend
  gnss-vapor init my-study --from-gamit experiment/tables`;

function withFlags(settings: StudyFile, { title, stations, from, to }: Flags): StudyFile {
  const dates = (from ?? to) ? { ...settings.dates, ...(from && { from }), ...(to && { to }) } : undefined;
  const given = studySchema.safeParse({ title, stations: stations?.split(/[\s,]+/), dates });
  if (given.success)
    return {
      ...settings,
      ...Object.fromEntries(Object.entries(given.data).filter(([, value]) => value !== undefined)),
    };
  const [{ path, message }] = given.error.issues;
  throw new UsageError(
    `--${String(path[0] === "dates" ? path[1] : path[0])}: ${path[0] === "stations" ? "Give codes, as in RIOP,CHPI." : message}`,
  );
}

function chosenTemplate(folder: string, { template = "basic", fromGamit, experiment }: Flags): Template {
  if (fromGamit === undefined) return TEMPLATES[template]();
  const converted = templateFromGamit(fromGamit, folder, experiment);
  if (converted.ignored.length > 0) tell(["Ignored in GAMIT's tables:", ...converted.ignored].join("\n  "));
  for (const note of converted.notes) tell(`note: ${note}`);
  return converted;
}

function run(folder: string, { workflow, notebook, schema, ...flags }: Flags): void {
  if (schema) return void process.stdout.write(editorSchemaText());
  if (flags.experiment !== undefined && flags.fromGamit === undefined)
    throw new UsageError("--experiment goes with --from-gamit.");
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new UsageError(`${folder} is a file. Name a folder.`);
  const settingsPath = join(folder, SETTINGS_FILE);
  const isStudy = lstatSync(settingsPath, { throwIfNoEntry: false }) !== undefined;
  const additions = [...(workflow ? WORKFLOW_FILES : []), ...(notebook === undefined ? [] : notebookFiles(notebook))];
  if (isStudy && (additions.length === 0 || Object.keys(flags).length > 0)) {
    throw new Failure(
      `${settingsPath} exists, and was left as it is. Edit it, or name another folder. --workflow and --notebook alone add to a study.`,
    );
  }
  const template = isStudy ? undefined : chosenTemplate(folder, flags);
  const files = template ? studyFiles({ ...template, settings: withFlags(template.settings, flags) }) : [];
  const { written, kept } = writeNewFiles(folder, [...files, ...additions]);
  for (const path of kept) tell(`${path} exists, and was left as it is.`);
  if (written.length === 0) throw new Failure("There was nothing to add.");
  process.stdout.write(written.map((path) => `${path}\n`).join(""));
  if (template) tell("Next: put data files in the folder, or run `gnss-vapor fetch` there; then `gnss-vapor build`.");
  if (notebook) tell("Edit the page while `gnss-vapor preview` shows it.");
  if (workflow) tell("The top of the workflow says what to set in the repository.");
}

export function define(command: Command): void {
  command
    .argument("[study]", "the study's folder, which is made if need be", ".")
    .addOption(
      new Option("--template <name>", "what to start from (default: basic)")
        .choices(Object.keys(TEMPLATES))
        .conflicts("fromGamit"),
    )
    .option("--from-gamit <tables>", "start from the sestbl., sittbl. and sites.defaults in this folder")
    .option("--experiment <name>", "the experiment of sites.defaults to take")
    .option("--title <text>", "the study's title")
    .option("--stations <list>", "its stations: RIOP,CHPI")
    .option("--from <date>", "its first day: 2021-01-01")
    .option("--to <date>", "its last day")
    .option("--workflow", "add a workflow that rebuilds the site daily on GitHub Pages")
    .option("--notebook [page]", "add a starter page and data loader of your own, or a copy of this page to edit")
    .option("--schema", "only print the JSON schema of study.yaml, to renew study.schema.json")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
