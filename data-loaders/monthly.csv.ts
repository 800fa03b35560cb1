// data/monthly.csv: the rows of monthly.arrow, for a spreadsheet.
import { studyTables } from "../lib/cli/study-tables.js";
import { MONTHLY } from "../lib/site/contract/tables.js";
import { csvFile } from "../lib/site/tables/site-files.js";

const { months, origin } = await studyTables();
process.stdout.write(csvFile(MONTHLY, months, origin));
