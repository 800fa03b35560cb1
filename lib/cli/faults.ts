import { EXIT_NOTHING_PRODUCED, Failure } from "../formats/failure.js";
import { InputError } from "../formats/problem.js";
import { tell } from "./messages.js";

/** Tells a fault that the user can mend. Any other is a bug, and is thrown again with its stack. */
export function tellFault(error: unknown): void {
  const isSystemError = error instanceof Error && "syscall" in error;
  if (!(error instanceof Failure || error instanceof InputError || isSystemError)) throw error;
  tell(`error: ${error.message}`);
}

export function exitOnFault(error: unknown): never {
  tellFault(error);
  process.exit(EXIT_NOTHING_PRODUCED);
}
