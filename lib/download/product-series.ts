// The series of orbits and clocks, in the order that they are tried. A day takes all its products from one.
import type { FetchSettings, SeriesName } from "../study/settings/fetch-schema.js";
import type { Template } from "./catalogue.js";

export type ProductKind = "orbits" | "clocks" | "poles" | "biases";

export interface ProductSeries extends Record<ProductKind, Template[]> {
  name: string;
  /** Set where the ANTEX file is hard to come by: without it the series is of no use, and is passed over. */
  antex?: string;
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

function esa(shortType: string, longName: string): Template[] {
  return ["{esa}/{WWWW}", CDDIS].flatMap((folder) => [
    before(`${folder}/esa{WWWW}{D}.${shortType}.{Z|gz}`),
    since(`${folder}/ESA0OPSFIN_${T}_01D_${longName}.gz`),
  ]);
}

const SERIES: Record<SeriesName, Omit<ProductSeries, "name">> = {
  "code-repro3": {
    antex: "IGSR3_2077",
    orbits: repro3("05M_ORB.SP3"),
    clocks: repro3("30S_CLK.CLK"),
    poles: repro3("01D_ERP.ERP"),
    biases: repro3("01D_OSB.BIA"),
  },
  code: {
    orbits: code("{D}.EPH", "05M_ORB.SP3"),
    clocks: code("{D}.CLK", "30S_CLK.CLK"),
    poles: [before(`${AIUB}/COD{WWWW}7.ERP.{Z|gz}`), ...code("{D}.ERP", "01D_ERP.ERP")],
    biases: [before(MONTHLY_BIASES), since(`${AIUB}/COD0OPSFIN_${T}_01D_01D_OSB.BIA.gz`)],
  },
  igs: {
    orbits: atIgsCentres("igs{WWWW}{D}.sp3", `IGS0OPSFIN_${T}_01D_15M_ORB.SP3`),
    clocks: atIgsCentres("igs{WWWW}{D}.{clk_30s|clk}", `IGS0OPSFIN_${T}_01D_30S_CLK.CLK`),
    poles: atIgsCentres("igs{WWWW}7.erp", "IGS0OPSFIN_{WEEKSTART}0000_07D_01D_ERP.ERP"),
    biases: [MONTHLY_BIASES],
  },
  esa: { orbits: esa("sp3", "05M_ORB.SP3"), clocks: esa("clk", "30S_CLK.CLK"), poles: [], biases: [MONTHLY_BIASES] },
  "igs-rapid": {
    orbits: atIgsCentres("igr{WWWW}{D}.sp3", `IGS0OPSRAP_${T}_01D_15M_ORB.SP3`),
    clocks: atIgsCentres("igr{WWWW}{D}.clk", `IGS0OPSRAP_${T}_01D_05M_CLK.CLK`),
    poles: atIgsCentres("igr{WWWW}{D}.erp", `IGS0OPSRAP_${T}_01D_01D_ERP.ERP`),
    biases: [],
  },
};

/** The user's own orbit templates make a series that stands alone; others of theirs replace those of each series. */
export function productSeries({ products, urls = {} }: FetchSettings): ProductSeries[] {
  const { orbits, clocks, poles, biases } = urls;
  if (orbits) return [{ name: "study.yaml", orbits, clocks: clocks ?? [], poles: poles ?? [], biases: biases ?? [] }];
  const own = { ...(clocks && { clocks }), ...(poles && { poles }), ...(biases && { biases }) };
  return (products ?? (Object.keys(SERIES) as SeriesName[])).map((name) => ({ name, ...SERIES[name], ...own }));
}
