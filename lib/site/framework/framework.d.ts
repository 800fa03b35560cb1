// The parts of Observable Framework that `build` calls. The package ships no types.

declare module "@observablehq/framework/dist/config.js" {
  export interface Log {
    logger: Record<"log" | "warn" | "error", (message: string) => void>;
    output: { write(text: string): void };
  }

  export interface Config {
    /** `load` runs a path's data loader, and gives where its output lies, relative to the root. */
    loaders: { find(path: string): { load(options: object, log: Log): Promise<string> } };
  }

  export function normalizeConfig(spec: object): Config;
}

declare module "@observablehq/framework/dist/build.js" {
  import type { Config, Log } from "@observablehq/framework/dist/config.js";

  export class FileBuildEffects {
    constructor(outputRoot: string, cacheDir: string, log: Log);
    writeBuildManifest(manifest: object): Promise<void>;
    writeFile(path: string, contents: string | Uint8Array): Promise<void>;
  }

  export function build(options: { config: Config }, effects: FileBuildEffects): Promise<void>;
}
