// Framework's data loader: solves what is new, writes the Arrow tables beside its own output and prints their list.
// One loader serves every station, since a process for each would take minutes on a large study.
import { runLoader } from "../../lib/site/tables/run-loader.js";
import { solveStudy } from "../../lib/site/tables/solve-study.js";
import { writeTables } from "../../lib/site/tables/write-tables.js";

await runLoader(async (request) => writeTables(await solveStudy(request), request.dataFolder));
