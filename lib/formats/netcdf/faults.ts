import { InputError } from "../problem.js";
import type { RandomAccess } from "./dataset.js";

export function cutShort({ name, size }: RandomAccess): InputError {
  const cause = `The NetCDF file is cut short: it ends after ${size} bytes, before the end of its data.`;
  return new InputError({ file: name, cause, remedy: "Download it again." });
}

/** For whatever a container's library throws. */
export function unreadable(file: string, error: unknown): Error {
  if (error instanceof InputError || (error instanceof Error && "syscall" in error)) return error;
  if (error instanceof Error && error.message.includes("4GB")) {
    const remedy = "Convert it with nccopy -k nc4, or download it in shorter periods.";
    return new InputError({ file, cause: "A NetCDF-3 file laid out over more than 4 GB is not read.", remedy });
  }
  return new InputError({ file, cause: "The NetCDF file is damaged or cut short.", remedy: "Download it again." });
}
