// data/monthly.arrow: each station's mean precipitable water, month by month.
import { studyTables } from "../lib/cli/study-tables.js";
import { columnsOf } from "../lib/site/contract/columns.js";
import { MONTHLY } from "../lib/site/contract/tables.js";
import { arrowFile } from "../lib/site/tables/site-files.js";

const { months, origin } = await studyTables();
process.stdout.write(arrowFile(MONTHLY, columnsOf(MONTHLY, months), origin));
