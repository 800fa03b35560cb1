// The reader's choices stand in the page's address, so that a link reproduces a view.
import { sitePages } from "./navigation.js";

/** `undefined` removes a parameter. */
export type Params = Record<string, string | undefined>;

export function readParam(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined;
}

/** The current query with some parameters changed; empty or starting with "?". */
export function queryWith(changed: Params): string {
  const params = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changed)) {
    if (value === undefined) params.delete(name);
    else params.set(name, value);
  }
  return params.toString() && `?${params}`;
}

export function writeParams(changed: Params): void {
  history.replaceState(null, "", location.pathname + queryWith(changed) + location.hash);
}

/** The address of a page such as "day", without a query. */
export function pagePath(name: string): string {
  return sitePages().find((page) => page.name === name)?.href ?? `./${name}.html`;
}

/** Goes to a page with the reader's choices, and these changes to them. */
export function goToPage(name: string, changed: Params): void {
  location.assign(pagePath(name) + queryWith(changed));
}
