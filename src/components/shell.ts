// Runs on every page, a study's own included: the language, the top bar, and links that carry the reader's choices.
import { loadStudy, pagePath, queryWith, sitePages } from "gnss-vapor/browser";
import { html } from "npm:htl";
import { language, t, WORDS } from "./language.js";

/** Adds the reader's choices to a link within the site. The link's own parameters win. */
function carryChoices(link: HTMLAnchorElement): void {
  const isPage = link.origin === location.origin && /\/([^/.]*|[^/]*\.html)$/.test(link.pathname);
  if (!isPage || link.hasAttribute("download") || link.getAttribute("href")?.startsWith("#")) return;
  link.dataset.query ??= link.search;
  link.search = queryWith(Object.fromEntries(new URLSearchParams(link.dataset.query)));
}

const pages = sitePages();
const other = t({ code: "es", name: "Español" }, { code: "en", name: "English" });
const home = html`<a class="study-title" href=${pagePath("index")}>…</a>`;
const links = pages.map(
  ({ href, title, titleEs, isCurrent }) =>
    html`<a href=${href} aria-current=${isCurrent ? "page" : null}>${t(title, titleEs)}</a>`,
);
const header = html`<header>
  <div class="top-bar">
    ${home}
    <nav aria-label=${t("Pages", "Páginas")}>${links}</nav>
    <a href=${`?lang=${other.code}`} lang=${other.code} hreflang=${other.code}>${other.name}</a>
  </div>
</header>`;

document.documentElement.lang = language;
document.body.prepend(header);

const refreshTopBar = (): void => header.querySelectorAll("a").forEach(carryChoices);
refreshTopBar();
document.addEventListener("input", ({ target }) => target instanceof SVGElement || refreshTopBar());
// Other links come and go with their cells, so each is brought up to date as the reader reaches it.
for (const type of ["pointerover", "focusin", "click"]) {
  document.addEventListener(type, ({ target }) => {
    const link = (target as Element).closest?.("a[href]");
    if (link instanceof HTMLAnchorElement) carryChoices(link);
  });
}

void loadStudy().then(({ title, simulated }) => {
  const page = pages.find(({ isCurrent }) => isCurrent);
  const name = page ? t(page.title, page.titleEs) : document.title;
  document.title = [name, title, simulated && WORDS.simulated].filter(Boolean).join(" · ");
  home.textContent = title;
  const note = t(
    "These values were generated to show how the site works. None of them was measured.",
    "Estos valores se generaron para mostrar cómo funciona el sitio. Ninguno fue medido.",
  );
  if (simulated) header.append(html`<p class="simulated"><strong>${WORDS.simulated}.</strong> ${note}</p>`);
});
