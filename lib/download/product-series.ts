// The series of orbits and clocks, in the order that they are tried. A day takes all its products from one.
import { BUILT_IN } from "../study/settings/choices.js";
import type { FetchSettings, SeriesName } from "../study/settings/fetch-schema.js";
import { type Template, withBuiltIn } from "./catalogue.js";

export type ProductKind = "orbits" | "clocks" | "poles" | "biases" | "attitudes";

export interface ProductSeries extends Record<ProductKind, Template[]> {
  name: string;
  /** Set where the ANTEX file is hard to come by: without one of these issues, the series is passed over. */
  antex?: string[];
}

/** Long names begin with GPS week 2238. */
const before = (url: string): Template => ({ url, to: "2022-11-26" });
const since = (url: string): Template => ({ url, from: "2022-11-27" });
const T = "{YYYY}{DDD}0000";
const AIUB = "{aiub}/CODE/{YYYY}";
const CDDIS = "{cddis}/products/{WWWW}";
const MONTHLY_BIASES = `${AIUB}/P1C1{YY}{MM}.DCB.{Z|gz}`;

function atIgsCentres(shortName: string, longName: string): Template[] {
  return [
    before(`{bkg}/products/orbits/{WWWW}/${shortName}.{Z|gz}`),
    { url: `{bkg}/products/{WWWW}/${shortName}.{Z|gz}`, from: "2022-11-13", to: "2022-11-26" },
    before(`{sopac}/products/{WWWW}/${shortName}.{Z|gz}`),
    before(`${CDDIS}/${shortName}.{Z|gz}`),
    ...["{bkg}/products/{WWWW}", "{sopac}/products/{WWWW}", CDDIS].map((folder) => since(`${folder}/${longName}.gz`)),
  ];
}

function repro3(name: string): Template[] {
  const folders = ["{aiub}/REPRO_2020/CODE/{YYYY}", `${CDDIS}/repro3`];
  return folders.map((folder) => ({
    url: `${folder}/COD0R03FIN_${T}_01D_${name}.gz`,
    from: "1994-01-02",
    to: "2021-01-02",
  }));
}

function code(shortName: string, longName: string): Template[] {
  const longUrls = [AIUB, CDDIS].map((folder) => since(`${folder}/COD0OPSFIN_${T}_01D_${longName}.gz`));
  return [before(`${AIUB}/COD{WWWW}${shortName}.{Z|gz}`), ...longUrls];
}

/** Five constellations, with 30 s clocks from GPS week 1962. */
function codeMgex(shortType: string, longName: string): Template[] {
  const folder = "{aiub}/CODE_MGEX/CODE/{YYYY}";
  return [
    { url: `${folder}/COM{WWWW}{D}.${shortType}.{Z|gz}`, from: "2017-08-13", to: "2022-11-26" },
    ...[folder, CDDIS].map((place) => since(`${place}/COD0MGXFIN_${T}_01D_${longName}.gz`)),
  ];
}

const esaMgex = (name: string): Template[] => [
  { url: `{esa}/{WWWW}/ESA0MGNFIN_${T}_01D_${name}.gz`, from: "2014-01-05" },
];
const codeRapid = (name: string): Template[] => [since(`{aiub}/CODE/COD0OPSRAP_${T}_01D_${name}{|.gz}`)];
const esaRapid = (name: string): Template[] => [since(`{esa}/{WWWW}/ESA0OPSRAP_${T}_01D_${name}.gz`)];
const gfzRapid = (name: string): Template[] => [
  { url: `{gfz}/products/rapid/w{WWWW}/GFZ0OPSRAP_${T}_01D_${name}.gz`, from: "2020-05-13" },
];
const ESA_POLES = [since("{esa}/{WWWW}/ESA0OPSFIN_{WEEKSTART}0000_07D_01D_ERP.ERP.gz")];

function esa(shortType: string, longName: string): Template[] {
  return ["{esa}/{WWWW}", CDDIS].flatMap((folder) => [
    before(`${folder}/esa{WWWW}{D}.${shortType}.{Z|gz}`),
    since(`${folder}/ESA0OPSFIN_${T}_01D_${longName}.gz`),
  ]);
}

const CODE_POLES = [before(`${AIUB}/COD{WWWW}7.ERP.{Z|gz}`), ...code("{D}.ERP", "01D_ERP.ERP")];

/** Final before rapid, and within each, those of more constellations first. */
const SERIES: Record<SeriesName, Omit<ProductSeries, "name" | "attitudes"> & Partial<ProductSeries>> = {
  "code-repro3": {
    antex: ["IGSR3_2077", "IGSR3_2135"],
    orbits: repro3("05M_ORB.SP3"),
    clocks: repro3("30S_CLK.CLK"),
    poles: repro3("01D_ERP.ERP"),
    biases: repro3("01D_OSB.BIA"),
  },
  "code-mgex": {
    orbits: codeMgex("EPH", "05M_ORB.SP3"),
    clocks: codeMgex("CLK", "30S_CLK.CLK"),
    poles: [...codeMgex("ERP", "{12H|01D}_ERP.ERP"), ...CODE_POLES],
    biases: codeMgex("BIA", "01D_OSB.BIA"),
    attitudes: [since(`{aiub}/CODE_MGEX/CODE/{YYYY}/COD0MGXFIN_${T}_01D_30S_ATT.OBX.gz`)],
  },
  code: {
    orbits: code("{D}.EPH", "05M_ORB.SP3"),
    clocks: code("{D}.CLK", "30S_CLK.CLK"),
    poles: CODE_POLES,
    biases: [before(MONTHLY_BIASES), since(`${AIUB}/COD0OPSFIN_${T}_01D_01D_OSB.BIA.gz`)],
  },
  "esa-mgex": {
    orbits: esaMgex("05M_ORB.SP3"),
    clocks: esaMgex("30S_CLK.CLK"),
    poles: ESA_POLES,
    biases: [MONTHLY_BIASES],
  },
  igs: {
    orbits: atIgsCentres("igs{WWWW}{D}.sp3", `IGS0OPSFIN_${T}_01D_15M_ORB.SP3`),
    clocks: atIgsCentres("igs{WWWW}{D}.{clk_30s|clk}", `IGS0OPSFIN_${T}_01D_30S_CLK.CLK`),
    poles: atIgsCentres("igs{WWWW}7.erp", "IGS0OPSFIN_{WEEKSTART}0000_07D_01D_ERP.ERP"),
    biases: [MONTHLY_BIASES],
  },
  esa: {
    orbits: esa("sp3", "05M_ORB.SP3"),
    clocks: esa("clk", "30S_CLK.CLK"),
    poles: ESA_POLES,
    biases: [MONTHLY_BIASES],
  },
  "code-rapid": {
    orbits: codeRapid("05M_ORB.SP3"),
    clocks: codeRapid("30S_CLK.CLK"),
    poles: codeRapid("01D_ERP.ERP"),
    biases: codeRapid("01D_OSB.BIA"),
  },
  "esa-rapid": {
    orbits: esaRapid("{05M|15M}_ORB.SP3"),
    clocks: esaRapid("{30S|05M}_CLK.CLK"),
    poles: esaRapid("01D_ERP.ERP"),
    biases: [],
  },
  "gfz-rapid": {
    orbits: gfzRapid("{05M|15M}_ORB.SP3"),
    clocks: gfzRapid("30S_CLK.CLK"),
    poles: gfzRapid("01D_ERP.ERP"),
    biases: [],
  },
  "igs-rapid": {
    orbits: atIgsCentres("igr{WWWW}{D}.sp3", `IGS0OPSRAP_${T}_01D_15M_ORB.SP3`),
    clocks: atIgsCentres("igr{WWWW}{D}.clk", `IGS0OPSRAP_${T}_01D_05M_CLK.CLK`),
    poles: atIgsCentres("igr{WWWW}{D}.erp", `IGS0OPSRAP_${T}_01D_01D_ERP.ERP`),
    biases: [],
  },
};

function seriesOf(name: string, templatesOf: (kind: ProductKind) => Template[]): ProductSeries {
  const [orbits, clocks, poles, biases, attitudes] = (
    ["orbits", "clocks", "poles", "biases", "attitudes"] as const
  ).map(templatesOf);
  return { name, orbits, clocks, poles, biases, attitudes };
}

/** The user's own orbit templates make a series of their own; without them, others of theirs go into each series. */
export function productSeries({ products, urls = {} }: FetchSettings): ProductSeries[] {
  const names = products ?? (Object.keys(SERIES) as SeriesName[]);
  const builtIn = (own: typeof urls): ProductSeries[] =>
    names.map((name) => ({
      ...SERIES[name],
      ...seriesOf(name, (kind) => withBuiltIn(own[kind], SERIES[name][kind] ?? [])),
    }));
  if (!urls.orbits) return builtIn(urls);
  const own = seriesOf("study.yaml", (kind) => withBuiltIn(urls[kind], []));
  if (!urls.orbits.includes(BUILT_IN)) return [own];
  return urls.orbits[0] === BUILT_IN ? [...builtIn({}), own] : [own, ...builtIn({})];
}
