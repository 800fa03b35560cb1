// data/<station>/: its series, daily means, soundings, positions and the detail of each day. Framework starts a
// process for each loader, so a station's files come in one archive.
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import { studyTables } from "../lib/cli/study-tables.js";
import { stationFiles } from "../lib/site/tables/station-files.js";

const { station = "" } = parseArgs({ options: { station: { type: "string" } } }).values;
const files = stationFiles(await studyTables(), station);
process.stdout.write(zipSync(files, { level: 0 }));
