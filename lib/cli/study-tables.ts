// Where a data loader starts.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { followParent } from "../site/framework/orphan.js";
import type { StudyTables } from "../site/tables/make-tables.js";
import { exitOnFault } from "./faults.js";

async function runPipeline(): Promise<StudyTables> {
  const [{ namedStudy }, { solveStudy }, { makeTables }] = await Promise.all([
    import("./study-folder.js"),
    import("../site/tables/solve-study.js"),
    import("../site/tables/make-tables.js"),
  ]);
  const study = await namedStudy({ isToldAlready: true });
  await solveStudy(study);
  return makeTables(study);
}

/**
 * Runs the pipeline from files to tables for the study that GNSS_VAPOR_STUDY names. Days and stations that have not
 * changed come from the study's cache. The loaders of one build share the result through the file GNSS_VAPOR_TABLES,
 * since a hundred stations' loaders would otherwise each go through every file of the study.
 */
export async function studyTables(): Promise<StudyTables> {
  followParent();
  const shared = process.env.GNSS_VAPOR_TABLES;
  if (shared && existsSync(shared)) return deserialize(readFileSync(shared)) as StudyTables;
  const tables = await runPipeline().catch(exitOnFault);
  if (shared) {
    writeFileSync(`${shared}.${process.pid}`, serialize(tables));
    renameSync(`${shared}.${process.pid}`, shared);
  }
  return tables;
}
