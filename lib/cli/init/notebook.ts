// What `init --notebook` puts in a study's notebook/.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { UsageError } from "../../formats/failure.js";
import { packagePath } from "../../study/package-files.js";
import type { NewFile } from "../../study/settings/settings-text.js";
import { NOTEBOOK_FOLDER } from "../../study/settings/settings.js";

const STARTER = packagePath("lib", "cli", "init", "starter");
const PAGES = packagePath("src");

function copyOf(folder: string, name: string): NewFile {
  return { name: join(NOTEBOOK_FOLDER, name), text: readFileSync(join(folder, name), "utf8") };
}

/** A copy of one of our pages, or else the starter page and its loader. */
export function notebookFiles(page: string | true): NewFile[] {
  if (page === true) return readdirSync(STARTER).map((name) => copyOf(STARTER, name));
  const pages = readdirSync(PAGES).flatMap((name) => (name.endsWith(".md") ? basename(name, ".md") : []));
  const name = page.toLowerCase().replace(/\.(md|html)$/, "");
  if (pages.includes(name)) return [copyOf(PAGES, `${name}.md`)];
  throw new UsageError(
    `--notebook: There is no page "${page}". The pages are ${pages.join(", ")}. A study's folder goes before --notebook.`,
  );
}
