// data/positions.json: each station's repeatability, velocity and steps.
import { studyTables } from "../lib/cli/study-tables.js";

const { positions } = await studyTables();
process.stdout.write(JSON.stringify(positions));
