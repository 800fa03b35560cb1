import { EXIT_NOTHING_PRODUCED } from "../../formats/failure.js";
import { tell } from "../../cli/messages.js";
import { InputError } from "../../formats/problem.js";
import type { LoaderRequest } from "../framework/build-data.js";
import { followBuild } from "./orphan.js";

/** Reads the build's request from the command line, and prints the loader's result as JSON. */
export async function runLoader(load: (request: LoaderRequest) => Promise<object>): Promise<void> {
  const request = JSON.parse(process.argv[2]) as LoaderRequest;
  followBuild(request.buildPid);
  try {
    process.stdout.write(JSON.stringify(await load(request)));
  } catch (error) {
    if (!(error instanceof InputError || (error instanceof Error && "syscall" in error))) throw error;
    tell(`error: ${error.message}`);
    process.exitCode = EXIT_NOTHING_PRODUCED;
  }
}
