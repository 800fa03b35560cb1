// The Solve page's Web Worker.
import { Buffer } from "buffer";
import { expose } from "comlink";
import { holdFiles } from "../study/disk/dropped-files.js";
import { Stages, type Survey } from "./stages.js";

// The package seek-bzip takes this for granted.
Object.assign(globalThis, { Buffer });

export class SolveWorker extends Stages {
  open(files: File[]): Promise<Survey> {
    holdFiles(files);
    return this.survey(files.map(({ name }) => name).sort());
  }
}

expose(new SolveWorker());
