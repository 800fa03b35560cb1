// Where the archives are, and how they name station files. Each list is tried in order: no login first.
import type { ArchiveName, FetchKind } from "../study/settings/fetch-schema.js";

/** A URL with placeholders, and the dates for which it can exist. */
export type Template = string | { url: string; from?: string; to?: string };

export const ARCHIVES: Record<ArchiveName, string> = {
  aiub: "https://www.aiub.unibe.ch/download",
  bkg: "https://igs.bkg.bund.de/root_ftp/IGS",
  cddis: "https://cddis.nasa.gov/archive/gnss",
  earthscope: "https://gage-data.earthscope.org/archive/gnss",
  esa: "https://navigation-office.esa.int/products/gnss-products",
  ibge: "https://geoftp.ibge.gov.br/informacoes_sobre_posicionamento_geodesico/rbmc",
  igra: "https://www.ncei.noaa.gov",
  igs: "https://files.igs.org/pub",
  nevada: "https://geodesy.unr.edu/gps_timeseries/IGS20/trop",
  sopac: "http://garner.ucsd.edu/pub",
};

const DAY = "{YYYY}/{DDD}";
/** Archives moved from .Z to .gz at different times, and some never did. */
const short = (type: string, site = "{ssss}"): string => `${site}{DDD}0.{YY}${type}.{gz|Z}`;
/** No archive has station files under long names before 2015. */
const long = (url: string): Template => ({ url, from: "2015-01-01" });
const OBSERVATIONS = "{SITE9}_{R|S}_{YYYY}{DDD}0000_01D_30S_MO.crx.gz";
const WEATHER = "{SITE9}_*_{YYYY}{DDD}0000_01D*_MM.rnx.gz";
const NAVIGATION = "BRDC00{IGS_R|WRD_S}_{YYYY}{DDD}0000_01D_MN.rnx.gz";
const TROPOSPHERE = "IGS0OPSFIN_{YYYY}{DDD}0000_01D_05M_{SITE9}_TRO.TRO.gz";

export type StationKind = Exclude<FetchKind, "orbits" | "clocks" | "poles" | "biases"> | "soundingSites";

export const TEMPLATES: Record<StationKind, Template[]> = {
  observations: [
    long(`{bkg}/obs/${DAY}/${OBSERVATIONS}`),
    `{bkg}/obs/${DAY}/${short("d")}`,
    `{sopac}/rinex/${DAY}/${short("d")}`,
    long(`{ibge}/dados_RINEX3/${DAY}/{SSSS}00BRA_R_{YYYY}{DDD}0000_01D_15S_MO.crx.gz`),
    `{ibge}/dados/${DAY}/{ssss}{DDD}1.zip`,
    "{ibge}/dados/{YYYY}/{DOY}/{ssss}{DDD}1.zip",
    long(`{cddis}/data/daily/${DAY}/{YY}d/${OBSERVATIONS}`),
    `{cddis}/data/daily/${DAY}/{YY}d/${short("d")}`,
    long(`{earthscope}/rinex3/obs/${DAY}/${OBSERVATIONS}`),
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
    "{nevada}/{SSSS}/{SSSS}.{YYYY}.trop.zip",
    `{sopac}/troposphere/${DAY}/{ssss}{DDD}0.{YY}zpd.gz`,
    { url: `{cddis}/products/troposphere/zpd/${DAY}/${TROPOSPHERE}`, from: "2022-11-27" },
    `{cddis}/products/troposphere/zpd/${DAY}/{ssss}{DDD}0.{YY}zpd.gz`,
  ],
  soundings: ["{igra}/data/integrated-global-radiosonde-archive/access/data-por/{IGRA}-data.txt.zip"],
  soundingSites: ["{igra}/pub/data/igra/igra2-station-list.txt"],
};

/** A station's whole year in one file, which is what makes a study of delays alone quick. */
export const YEARLY_DELAYS = TEMPLATES.delays.slice(0, 1);
