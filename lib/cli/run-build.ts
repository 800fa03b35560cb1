import { counted } from "../study/reporter.js";
import { stationsOf } from "../study/results/links.js";
import type { Study } from "../study/study.js";
import { Failure } from "../formats/failure.js";
import { tell } from "./messages.js";

export async function runBuild(study: Study, out: string): Promise<void> {
  const stations = stationsOf(study);
  if (stations.length === 0) {
    throw new Failure(
      `${study.folder} has no observations or delays for the study's stations and dates. Add files, or run \`gnss-vapor fetch\`.`,
    );
  }
  tell(`Building the site of ${counted(stations.length, "station")}.`);
  const { buildSite } = await import("../site/framework/build-site.js");
  if (!(await buildSite(study, out))) throw new Failure("The site was not built. An earlier one is left as it was.");
}
