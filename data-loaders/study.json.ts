// data/study.json: the study's title, its choices and its stations.
import { studyTables } from "../lib/cli/study-tables.js";

const { study } = await studyTables();
process.stdout.write(JSON.stringify(study));
