import { PUBLISHED_PERIOD, PUBLISHED_STATIONS, type PublishedStation } from "../../thesis/stations.js";
import type { Template } from "../../study/settings/settings-text.js";

function loadingTable({ station, lonDeg, latDeg, heightM, oceanLoading }: PublishedStation): string[] {
  const row = (texts: string[]): string => ` ${texts.map((text) => text.padStart(7)).join("")}`;
  return [
    `  ${station}`,
    `$$ ${station}, RADI TANG  lon/lat: ${lonDeg.toFixed(4)} ${latDeg.toFixed(4)} ${heightM.toFixed(3)}`,
    ...oceanLoading.amplitudeM.map((values) => row(values.map((valueM) => valueM.toFixed(5).slice(1)))),
    ...oceanLoading.phaseDeg.map((values) => row(values.map((valueDeg) => valueDeg.toFixed(1)))),
  ];
}

function publishedTemplate(): Template {
  const overrides = PUBLISHED_STATIONS.map(({ station, place, latDeg, lonDeg, heightM }) => [
    station,
    { name: place, position: { latDeg, lonDeg, heightM } },
  ]);
  const loading = [
    "$$ Ocean loading displacement: FES2004 with the centre-of-mass correction, from the Onsala service",
    "$$ of Bos and Scherneck. Columns: M2 S2 N2 K2 K1 O1 P1 Q1 MF MM SSA. Rows: up, west, south.",
    ...PUBLISHED_STATIONS.flatMap(loadingTable),
    "$$ END TABLE",
  ];
  return {
    introduction: [
      "The stations and years of Viteri López (2013), with this program's own defaults. For that study's way, set",
      "preset to gamit, mode to network and conversion to metutil. It also solved with BRAZ, CRO1, GLPS, GOLD, LPGS,",
      "MANA, PIE1, RIO2, SANT, UNSA and VESL. RIOP has no weather sensor, so its weather comes from the model.",
    ],
    settings: {
      title: "Water vapour at seven SIRGAS stations, 2010-2011",
      stations: PUBLISHED_STATIONS.map(({ station }) => station),
      dates: PUBLISHED_PERIOD,
      overrides: Object.fromEntries(overrides),
      steps: [{ stations: ["CONZ"], date: "2010-02-27", reason: "The Maule earthquake moved the station by 3 m" }],
    },
    files: [{ name: "ocean-loading.blq", text: `${loading.join("\n")}\n` }],
  };
}

export const TEMPLATES = {
  basic: (): Template => ({ settings: {} }),
  delays: (): Template => ({
    introduction: ["Published delays take the place of RINEX: set stations and dates, then fetch and build."],
    settings: { fetch: { delaysOnly: true } },
  }),
  published: publishedTemplate,
};

export type TemplateName = keyof typeof TEMPLATES;
