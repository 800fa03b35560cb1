import { loadStudy, type SiteStudy } from "gnss-vapor/browser";
import { common, type PageName } from "../text/common.js";
import { html } from "./dom.js";
import { isLanguage } from "./language.js";
import { topBar } from "./top-bar.js";
import { readParam } from "./url-state.js";

let openStudy: SiteStudy | undefined;

export function currentStudy(): SiteStudy {
  if (!openStudy) throw new Error("This cell ran before openPage. Make it depend on the study.");
  return openStudy;
}

function simulatedLabel(): HTMLElement {
  return html`<p class="simulated"><strong>${common().simulated}.</strong> ${common().simulatedNote}</p>`;
}

/**
 * Loads the study, settles the language, and draws the top bar, the simulated label and the page's heading.
 * `words` is the page's dictionary, whose `lead` says in a sentence what the page shows.
 */
export async function openPage(page: PageName, words: () => { lead: string }): Promise<SiteStudy> {
  const study = (openStudy = await loadStudy());
  const chosen = readParam("lang");
  document.documentElement.lang = isLanguage(chosen) ? chosen : study.language;
  const name = common().pages[page];
  document.title = [name, study.title, study.simulated && common().simulated].filter(Boolean).join(" · ");
  if (!document.querySelector(".top-bar"))
    document.body.prepend(
      html`<header>${topBar(study.title, page)}${study.simulated ? simulatedLabel() : null}</header>`,
    );
  document.querySelector("main")?.prepend(html`<h1>${name}</h1>`, html`<p class="lead">${words().lead}</p>`);
  return study;
}
