import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { choose } from "../support/page-actions.js";
import { delayTable, fileOf, put, putDays } from "../support/simulated-study.js";
import { builtSite, openPage } from "../support/site-test.js";

/** AAAA is solved, BBBB's only day fails, and DDDD has delays but no RINEX. */
function writeStudy(study: string) {
  putDays(study, [0]);
  const { name, text } = fileOf(0, "BBBB");
  put(study, name, text.replace("SIMULATED       NONE", "UNKNOWN         NONE"));
  put(study, "delays.csv", delayTable("DDDD", 2400));
  put(study, "study.yaml", "overrides: { DDDD: { position: { latDeg: 1, lonDeg: 1, heightM: 10 } } }");
}

const cardsOf = (page: Page) =>
  page.locator("[data-card]").evaluateAll((all) => all.map((card) => card.getAttribute("data-card")));

test.each(["index", "day", "seasons", "trend", "evidence", "rain", "validation", "quality", "positions", "downloads"])(
  "%s keeps nothing of one station on changing to one with less to show",
  async (name) => {
    const site = await builtSite("empty-stations", writeStudy);
    const { page } = await openPage(site, `${name}.html?station=AAAA`);
    for (const station of ["BBBB", "DDDD"]) {
      await choose(page, { station: "AAAA" });
      await choose(page, { station });
      const changed = await cardsOf(page);
      expect(await page.innerText("main")).not.toMatch(/NaN|undefined|Infinity/);
      const { page: fresh } = await openPage(site, `${name}.html?station=${station}`);
      expect(changed).toEqual(await cardsOf(fresh));
    }
  },
);
