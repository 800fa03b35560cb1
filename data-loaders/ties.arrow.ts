// data/ties.arrow: the Helmert transformations that tie each solution to the reference frame.
import { studyTables } from "../lib/cli/study-tables.js";
import { columnsOf } from "../lib/site/contract/columns.js";
import { TIES } from "../lib/site/contract/positions.js";
import { arrowFile } from "../lib/site/tables/site-files.js";

const { ties, origin } = await studyTables();
process.stdout.write(arrowFile(TIES, columnsOf(TIES, ties), origin));
