// What every page is told of its site, a study's own pages included.
import { existsSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parseDocument } from "yaml";
import { LAYOUT_ID, type PageEntry, type SiteLayout } from "../pages/navigation.js";
import type { SourceRoot } from "./source-root.js";

/** A page, or a loader that writes one. Pages with a parameter in their path, and the 404 page, are not listed. */
const LISTED_PAGE = /^(?!404\.)([^[\]]+)\.md(\.\w+)?$/;

type FrontMatter = Partial<Record<"title" | "title_es" | "order" | "draft", unknown>>;

function frontMatterOf(file: string): FrontMatter {
  if (!file.endsWith(".md") || !existsSync(file)) return {};
  const [, yaml = "", body] = /^\uFEFF?(?:---\r?\n([^]*?)\r?\n---)?([^]*)$/.exec(readFileSync(file, "utf8")) ?? [];
  const heading = /^# +(.+)$/m.exec(body.replace(/^```[^]*?^```/gm, ""))?.[1].trim();
  // Framework says what is wrong with front matter that cannot be read.
  const document = parseDocument(yaml);
  return { title: heading, ...(document.errors.length === 0 && (document.toJS() as object)) };
}

/** By `order`, and then by name. A page that replaces one of ours keeps its place. */
function listPages(root: Pick<SourceRoot, "path" | "pages" | "files">): PageEntry[] {
  const pages = root.files().flatMap((path) => {
    const name = LISTED_PAGE.exec(path)?.[1].replaceAll(sep, "/");
    if (name === undefined) return [];
    const own = frontMatterOf(join(root.path, path));
    const order = Number(own.order ?? frontMatterOf(join(root.pages, path)).order ?? Infinity);
    const title = String(own.title ?? name);
    return own.draft ? [] : [{ order, name, title, titleEs: String(own.title_es ?? title) }];
  });
  return pages.sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1)).map(({ order, ...entry }) => entry);
}

/** `path` is the page's, such as "/trend". `data` leads from the top of the site to the tables. */
export function pageHead(root: SourceRoot, path: string, data: string, language: string): string {
  const page = path.slice(1);
  const layout: SiteLayout = {
    top: "../".repeat(page.split("/").length - 1) || "./",
    data,
    page,
    pages: listPages(root),
  };
  return `<meta name="study-language" content="${language}">
<script type="application/json" id="${LAYOUT_ID}">${JSON.stringify(layout).replaceAll("<", "\\u003c")}</script>`;
}
