import { terminalReporter } from "../../cli/study-reporter.js";
import { describeDay } from "../../estimate/describe.js";
import { openStudy } from "../../study/open-study.js";
import { counted, SILENT } from "../../study/reporter.js";
import type { LoaderRequest } from "../framework/build-data.js";
import { processStudy } from "../../study/solve/process-study.js";
import type { Study } from "../../study/study.js";

const MAX_FAILURES_SHOWN = 10;

export async function solveStudy({ studyFolder, threads }: LoaderRequest): Promise<Study> {
  // The build has opened the study already, and has said what is wrong with its files.
  const study = { ...(await openStudy(studyFolder, SILENT, { threads })), reporter: terminalReporter() };
  const { solved, cached, failed, newFailures } = await processStudy(study);
  for (const failure of newFailures.slice(0, MAX_FAILURES_SHOWN)) study.reporter.tell(describeDay(failure));
  if (solved + cached + failed > 0) {
    const more = failed > 0 ? " The Quality page gives every reason." : "";
    study.reporter.tell(`${counted(solved, "station-day")} solved, ${cached} up to date, ${failed} failed.${more}`);
  }
  return study;
}
