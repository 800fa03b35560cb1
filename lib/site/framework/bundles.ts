// Bundles for the browser. A build parses each module three times in search of imports, which for these was half of
// its time. So each passes through the build folded into a comment, above a list of its imports, and is then unfolded.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions } from "esbuild";
import { packagePath } from "../../study/package-files.js";
import { filesBelow } from "./site-folder.js";

const FOLDED = "//folded ";

const FOR_BROWSERS: BuildOptions = {
  absWorkingDir: packagePath(),
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  logLevel: "error",
};

/** Framework rewrites each import's path. The comment after it keeps the one that the code has. */
function folded(code: string, imports: { path: string; kind: string }[]): string {
  const lines = imports.map(({ path, kind }) => {
    const name = JSON.stringify(path);
    return `import${kind === "dynamic-import" ? `(${name})` : name};//${name}`;
  });
  return [FOLDED + Buffer.from(code).toString("base64"), ...new Set(lines)].join("\n");
}

function unfolded(text: string): string {
  const [comment, ...lines] = text.split("\n");
  let code = Buffer.from(comment.slice(FOLDED.length), "base64").toString();
  for (const line of lines) {
    const [rewritten, original] = line.match(/"[^"]*"/g) as [string, string];
    code = code.replaceAll(original, () => rewritten);
  }
  return code;
}

/** The one file that the options make. */
export async function browserBundle(options: BuildOptions, isFolded: boolean): Promise<string> {
  const { build } = await import("esbuild");
  const { outputFiles, metafile } = await build({ ...FOR_BROWSERS, ...options, write: false, metafile: true });
  const [{ text }] = outputFiles;
  return isFolded ? folded(text, Object.values(metafile.outputs)[0].imports) : text;
}

export function unfoldBundles(site: string): void {
  for (const path of filesBelow(site).filter((name) => /^_(npm|node)\b.*\.js$/.test(name))) {
    const text = readFileSync(join(site, path), "utf8");
    if (text.startsWith(FOLDED)) writeFileSync(join(site, path), unfolded(text));
  }
}
