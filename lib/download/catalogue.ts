// Where the archives are, and how they name station files. Each list is tried in order: no login first.
import { BUILT_IN } from "../study/settings/choices.js";
import type { ArchiveName, FetchKind } from "../study/settings/fetch-schema.js";
import type { HostRules } from "./http/client.js";

/** A URL with placeholders, the dates for which it can exist, and its archive's address where that is not the usual one. */
export type Template = string | { url: string; from?: string; to?: string; base?: string };

export const ARCHIVES: Record<ArchiveName, string> = {
  aiub: "https://www.aiub.unibe.ch/download",
  bkg: "https://igs.bkg.bund.de/root_ftp/IGS",
  cddis: "https://cddis.nasa.gov/archive/gnss",
  csn: "https://gps.csn.uchile.cl/data",
  earthscope: "https://gage-data.earthscope.org/archive/gnss",
  esa: "https://navigation-office.esa.int/products/gnss-products",
  gfz: "https://isdc-data.gfz.de/gnss",
  ghcnh: "https://www.ncei.noaa.gov/oa/global-historical-climatology-network/hourly",
  ibge: "https://geoftp.ibge.gov.br/informacoes_sobre_posicionamento_geodesico/rbmc",
  igra: "https://www.ncei.noaa.gov",
  igs: "https://files.igs.org/pub",
  metar: "https://mesonet.agron.iastate.edu/cgi-bin/request",
  nevada: "https://geodesy.unr.edu/gps_timeseries/IGS20/trop",
  openMeteo: "https://archive-api.open-meteo.com/v1",
  ramsac: "https://ramsac.ign.gob.ar/api/v1/rinex/download",
  sopac: "http://garner.ucsd.edu/pub",
  vmf: "https://vmf.geo.tuwien.ac.at",
};

export const ARCHIVE_RULES: Partial<Record<ArchiveName | "copernicus", HostRules>> = {
  // It has no login, answers bursts with 429, and sometimes turns scripts away.
  csn: { gapMs: 250, statuses: { 403: "unreachable" } },
  metar: { gapMs: 1000 },
  // A year counts as ten of the 600 calls that a minute allows.
  openMeteo: { gapMs: 1100 },
  ramsac: { statuses: { 403: "not published", 500: "not published" } },
};

/** What asks a folder for its listing, where its own address does not. */
export const LISTING_SUFFIX: Partial<Record<ArchiveName, string>> = { cddis: "*?list", earthscope: "?list" };

const DAY = "{YYYY}/{DDD}";
/** Archives moved from .Z to .gz at different times, and some never did. */
const short = (type: string, site = "{ssss}"): string => `${site}{DDD}0.{YY}${type}.{gz|Z}`;
/** No archive has station files under long names before 2015. */
const long = (url: string): Template => ({ url, from: "2015-01-01" });
const OBSERVATIONS = "{SITE9}_{R|S}_{YYYY}{DDD}0000_01D_30S_MO.crx.gz";
const AT_ANY_RATE = "{SITE9}_{R|S}_{YYYY}{DDD}0000_01D_*_MO.{crx|rnx}.gz";
const WEATHER = "{SITE9}_*_{YYYY}{DDD}0000_01D*_MM.rnx.gz";
const NAVIGATION = "BRDC00{IGS_R|WRD_S}_{YYYY}{DDD}0000_01D_MN.rnx.gz";
const TROPOSPHERE = "IGS0OPSFIN_{YYYY}{DDD}0000_01D_05M_{SITE9}_TRO.TRO.gz";

/** A station's whole year in one file, which is what makes a study of delays alone quick. */
export const NEVADA_YEAR = "{nevada}/{SSSS}/{SSSS}.{YYYY}.trop.zip";
const EARTHSCOPE_DAILY = { base: "https://data.earthscope.org/archive/gnss" };

/** Lists of an archive's sites, which are read and not kept. */
export type SiteList = "soundingSites" | "delaySites" | "weatherSites";
export type TemplateKind =
  Exclude<FetchKind, "orbits" | "clocks" | "poles" | "biases" | "attitudes" | "grid"> | SiteList;

export const TEMPLATES: Record<TemplateKind, Template[]> = {
  observations: [
    long(`{bkg}/obs/${DAY}/${OBSERVATIONS}`),
    `{bkg}/obs/${DAY}/${short("d")}`,
    long(`{sopac}/rinex/${DAY}/${OBSERVATIONS}`),
    `{sopac}/rinex/${DAY}/${short("d")}`,
    long(`{ibge}/dados_RINEX3/${DAY}/{SSSS}00BRA_R_{YYYY}{DDD}0000_01D_15S_MO.crx.gz`),
    `{ibge}/dados/${DAY}/{ssss}{DDD}1.zip`,
    "{ibge}/dados/{YYYY}/{DOY}/{ssss}{DDD}1.zip",
    "{ramsac}/5/{ssss}{DDD}0.{YY}d.Z",
    `{csn}/${DAY}/{ssss}{DDD}0.{YY}d.Z`,
    long(`{cddis}/data/daily/${DAY}/{YY}d/${OBSERVATIONS}`),
    `{cddis}/data/daily/${DAY}/{YY}d/${short("d")}`,
    { url: `{earthscope}/data/daily/rinex4/obs/${DAY}/${AT_ANY_RATE}`, from: "2015-01-01", ...EARTHSCOPE_DAILY },
    { url: `{earthscope}/data/daily/rinex2/obs/${DAY}/{SSSS}{DDD}0.{YY}o.gz`, ...EARTHSCOPE_DAILY },
    long(`{earthscope}/rinex3/obs/${DAY}/${AT_ANY_RATE}`),
    `{earthscope}/rinex/obs/${DAY}/${short("d")}`,
  ],
  weather: [
    long(`{bkg}/obs/${DAY}/${WEATHER}`),
    `{bkg}/obs/${DAY}/${short("m")}`,
    `{sopac}/met/${DAY}/${short("m")}`,
    long(`{cddis}/data/daily/${DAY}/{YY}m/${WEATHER}`),
    `{cddis}/data/daily/${DAY}/{YY}m/${short("m")}`,
    `{earthscope}/rinex/met/${DAY}/${short("m")}`,
  ],
  navigation: [
    `{bkg}/BRDC/${DAY}/${short("n", "brdc")}`,
    long(`{bkg}/BRDC/${DAY}/${NAVIGATION}`),
    `{sopac}/rinex/${DAY}/${short("n", "auto")}`,
    `{cddis}/data/daily/{YYYY}/brdc/${short("n", "brdc")}`,
    long(`{cddis}/data/daily/{YYYY}/brdc/${NAVIGATION}`),
  ],
  antennas: ["{igs}/station/general/{ANTEX}.atx", "{igs}/station/general/pcv_archive/{ANTEX}.atx{|.gz}"],
  delays: [
    NEVADA_YEAR,
    `{sopac}/troposphere/${DAY}/{ssss}{DDD}0.{YY}zpd.gz`,
    { url: `{cddis}/products/troposphere/zpd/${DAY}/${TROPOSPHERE}`, from: "2022-11-27" },
    `{cddis}/products/troposphere/zpd/${DAY}/{ssss}{DDD}0.{YY}zpd.gz`,
  ],
  soundings: ["{igra}/data/integrated-global-radiosonde-archive/access/data-por/{IGRA}-data.txt.zip"],
  soundingSites: ["{igra}/pub/data/igra/igra2-station-list.txt"],
  delaySites: ["{nevada}/../../../NGLStationPages/DataHoldings.txt"],
  weatherSites: ["{ghcnh}/doc/ghcnh-station-list.txt"],
};

/** The user's templates, with the built-in ones where the list asks for them. */
export function withBuiltIn(own: string[] | undefined, builtIn: Template[]): Template[] {
  return own?.flatMap((template) => (template === BUILT_IN ? builtIn : template)) ?? builtIn;
}
