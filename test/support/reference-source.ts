import { readSources } from "../../lib/study/disk/read-files.js";
import { referencePath } from "./reference-data.js";

/** A file of the reference data, out of any compression. */
export const referenceSource = (...parts: string[]) => readSources(referencePath(...parts))[0];
