// data/network.arrow: every station's precipitable water and its anomaly, hour by hour, day by day or month by month.
import { studyTables } from "../lib/cli/study-tables.js";
import { NETWORK } from "../lib/site/contract/tables.js";
import { networkColumns } from "../lib/site/tables/network.js";
import { arrowFile } from "../lib/site/tables/site-files.js";

const { frames, origin } = await studyTables();
process.stdout.write(arrowFile(NETWORK, networkColumns(frames), origin));
