import { describeDay } from "../../estimate/describe.js";
import { Failure } from "../../formats/failure.js";
import { counted } from "../../study/reporter.js";
import { stationsOf } from "../../study/results/links.js";
import { processStudy } from "../../study/solve/process-study.js";
import type { Study } from "../../study/study.js";

const MAX_FAILURES_SHOWN = 10;

/** Solves the days that are new, and says how that went. */
export async function solveStudy(study: Study): Promise<void> {
  const stations = stationsOf(study);
  if (stations.length === 0) {
    throw new Failure(
      `${study.folder} has no observations or delays for the study's stations and dates. Add files, or run \`gnss-vapor fetch\`.`,
    );
  }
  study.reporter.tell(`Building the site of ${counted(stations.length, "station")}.`);
  const { solved, cached, failed, newFailures } = await processStudy(study);
  for (const failure of newFailures.slice(0, MAX_FAILURES_SHOWN)) study.reporter.tell(describeDay(failure));
  if (solved + cached + failed > 0) {
    const more = failed > 0 ? " The Quality page gives every reason." : "";
    study.reporter.tell(`${counted(solved, "station-day")} solved, ${cached} up to date, ${failed} failed.${more}`);
  }
}
