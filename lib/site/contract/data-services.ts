// Whose data a study may hold, and on what terms. The Data page shows this.

export interface DataService {
  name: string;
  url: string;
  terms: { en: string; es: string };
  credit: string;
  isNonCommercial?: boolean;
}

const CC_BY = {
  en: "CC BY 4.0: free for any use, with credit.",
  es: "CC BY 4.0: libre para todo uso, citando la fuente.",
};
const OPEN = {
  en: "Open, with no account. Credit the source, and see its own terms.",
  es: "Abierto y sin cuenta. Cite la fuente y consulte sus propias condiciones.",
};

export const DATA_SERVICES: DataService[] = [
  {
    name: "ERA5",
    url: "https://cds.climate.copernicus.eu",
    terms: {
      en: "Needs a Copernicus account, and each dataset's terms accepted on its website.",
      es: "Requiere una cuenta de Copernicus y aceptar en su sitio las condiciones de cada conjunto de datos.",
    },
    credit: "Copernicus Climate Change Service and ECMWF",
  },
  {
    name: "Open-Meteo",
    url: "https://open-meteo.com",
    terms: {
      en: "The service is free for non-commercial use only, and is off until study.yaml names it. Its data are CC BY 4.0.",
      es: "El servicio es gratuito solo para uso no comercial, y no se usa hasta que study.yaml lo nombre. Sus datos son CC BY 4.0.",
    },
    credit: "Open-Meteo.com, from ERA5",
    isNonCommercial: true,
  },
  {
    name: "GHCNh, IGRA",
    url: "https://www.ncei.noaa.gov",
    terms: OPEN,
    credit: "NOAA National Centers for Environmental Information",
  },
  {
    name: "METAR",
    url: "https://mesonet.agron.iastate.edu",
    terms: OPEN,
    credit: "Iowa Environmental Mesonet, Iowa State University",
  },
  {
    name: "VMF",
    url: "https://vmf.geo.tuwien.ac.at",
    terms: CC_BY,
    credit: "TU Wien, doi:10.17616/R3RD2H, and ECMWF",
  },
  { name: "NGL", url: "https://geodesy.unr.edu", terms: OPEN, credit: "Nevada Geodetic Laboratory" },
  {
    name: "IGS",
    url: "https://igs.org",
    terms: {
      en: "Open. CDDIS and EarthScope need an account. Credit the analysis centre and each station's operator.",
      es: "Abierto. CDDIS y EarthScope requieren una cuenta. Cite al centro de análisis y al operador de cada estación.",
    },
    credit: "International GNSS Service; CODE, ESA, GFZ; BKG, SOPAC, CDDIS, EarthScope",
  },
  { name: "RBMC", url: "https://www.ibge.gov.br", terms: OPEN, credit: "IBGE, Brasil" },
  { name: "RAMSAC", url: "https://www.ign.gob.ar", terms: OPEN, credit: "Instituto Geográfico Nacional, Argentina" },
  { name: "CSN", url: "https://gps.csn.uchile.cl", terms: OPEN, credit: "Centro Sismológico Nacional, Chile" },
];
