// What a page learns of its site from its own head, with no request.

export interface PageEntry {
  /** The page's path in the site, without an extension: "index", "trend", "notes/rain". */
  name: string;
  title: string;
  titleEs: string;
}

export interface SiteLayout {
  /** From the page to the top of the site, such as "./" or "../". */
  top: string;
  /** From the top to the tables. */
  data: string;
  page: string;
  pages: PageEntry[];
}

export const LAYOUT_ID = "site-layout";
const WITHOUT_LAYOUT: SiteLayout = { top: "./", data: "data/", page: "index", pages: [] };

function siteLayout(): SiteLayout {
  const text = globalThis.document?.getElementById(LAYOUT_ID)?.textContent;
  return text ? (JSON.parse(text) as SiteLayout) : WITHOUT_LAYOUT;
}

/** The address of a file under data/. It is relative to the page, so that the site works under any path. */
export function dataUrl(path: string): string {
  const { top, data } = siteLayout();
  return top + data + path;
}

/** Every page of the site, the study's own included, in the order of the navigation. */
export function sitePages(): (PageEntry & { href: string; isCurrent: boolean })[] {
  const { top, page, pages } = siteLayout();
  return pages.map((entry) => ({
    ...entry,
    href: entry.name === "index" ? top : `${top}${entry.name.split("/").map(encodeURIComponent).join("/")}.html`,
    isCurrent: entry.name === page,
  }));
}
