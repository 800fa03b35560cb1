// What a column holds, told from its heading in English, Spanish or Portuguese.
import type { Role } from "./settings.js";
import type { Heading } from "./table.js";
import { ZONE_ABBREVIATIONS } from "./time-zone.js";
import { splitScale } from "./units.js";
import { anyWord, plainWords, splitCamelCase, withoutBrackets } from "./words.js";

interface Meaning {
  role: Role;
  /** Names that settle it when little else stands beside them. */
  names: string;
  /** Words that tell the role wherever they stand in a longer heading, unless a qualifier is there too. */
  stems?: string;
}

const SIGMA =
  "(sigma|sig|std( ?dev)?|stdev|sd|rms|err|(formal )?error|erro|standard (deviation|error)|uncertainty|incertidumbre|" +
  "incerteza|desviacion( estandar| tipica)?|desvio( padrao)?)";
const sigmaOf = (name: string): string => `(${name}) ?${SIGMA}|${SIGMA} ?(${name})|s(${name})`;
const gradient = (side: string): string => `(${side}) (gradient|gradiente)|(gradient|gradiente|grad) (${side})`;
const ZTD = "ztd|zpd|tzd|trotot|(zenith|zenithal) (path |tropospheric )?delay|(retardo|retraso|atraso)( (c|z)enital)?";
const NORTH = `${gradient("north|norte|n|ns")}|tgntot`;
const EAST = `${gradient("east|este|leste|e|ew")}|tgetot`;
const SITE = "(station|site|estacion|estacao|sitio|marker|stn|sta)";
const CODE = "(id|code|cod|codigo|no|num|number|numero|sigla)";
const NAME = "(name|nombre|nome)";
const EDGE = "(start|begin(ning)?|inicio|inicial|end(ing)?|fin|fim|final)";
const edged = (names: string): string => `(${EDGE} )?(${names})( ${EDGE})?`;
const SIDE = "( (n|s|e|w|o|north|south|east|west|norte|sur|sul|este|oeste|dd|decimal))?";
const PRESSURE = "pressure|presion|pressao|barometer|barometro|pres|press";
const RAIN = "rain|rainfall|precip|precipitation|precipitacion|precipitacao|lluvia|chuva";
export const ABOVE_SEA =
  "m ?s ?n ?m|m ?a ?s ?l|a?msl|(above )?sea ?level|(sobre el )?nivel (del|do) mar|ort\\w*metric[ao]?";
const HEIGHT = `(sensor |barometer |station |ellipsoid(al)? |antenna |orthometric )?(height|hgt|altura|altitude?|alt|elevation|elevacion|elev|cota)( (elipsoidal|ell\\w*|barometro|sensor|estacion|${ABOVE_SEA}))?`;

// prettier-ignore
const MEANINGS: Meaning[] = [
  { role: "time", names: `${edged("time|tiempo|tempo|datetime|timestamp|time stamp|(date|fecha|data) (y |e |and )?(time|hora)")}|epoch|epoca|utc|valid|(unix|iso|valid|observation|obs|standard) time|fechahora|datahora|marca tiempo|period|periodo|year month|ano mes|mes ano|yearmonth|yyyymm|(decimal|fractional) year` },
  { role: "date", names: `${edged("date|fecha|data")}|yyyymmdd|ddmm(yyyy|aaaa)|ano mes dia|dia mes ano|year month day` },
  { role: "dayOfYear", names: "doy|ddd|day year|dayofyear|yday|jday|julian day|dia ano|dia anio|dia juliano" },
  { role: "year", names: "year|yr|yyyy|yy|ano|anio" },
  { role: "month", names: "month|mon|mo|mm|mes" },
  { role: "day", names: "day|dy|dd|dia" },
  { role: "hour", names: edged("hour( day)?|hr|hh|hhmm|hora|horario") },
  { role: "minute", names: "minutes?|min|mn|mi|minutos?" },
  { role: "secondOfWeek", names: "sow|tow|sec(onds?)? week|time week" },
  { role: "second", names: "seconds?( day)?|sec|seg|ss|sod|segundos?" },
  { role: "mjd", names: "mjd" },
  { role: "gpsWeek", names: "gps ?week|semana gps" },
  { role: "meridiem", names: "a ?m ?p ?m|meridi[ea][mn]o?" },
  { role: "timeZone", names: "time ?zone|tz|zona( horaria)?|zone|huso( horario)?|fuso( horario)?|utc offset" },
  { role: "station", names: `${SITE}( ?${CODE}| ?${NAME})?|(${CODE}|${NAME}) ?${SITE}|stid` },
  { role: "label", names: `id|code|cod|codigo|sigla|${NAME}|location|place|lugar|localidad|punto|point` },
  { role: "latitude", names: `(lat|latitude?)${SIDE}` },
  { role: "longitude", names: `(lon|lng|long|longitude?)${SIDE}` },
  { role: "height", names: `${HEIGHT}|h ?(ell\\w*|elip\\w*|msl|ort\\w*)` },
  { role: "unit", names: "units?|unidad(es?)?" },
  { role: "metSource", names: "met source" },
  { role: "flags", names: "flags" },
  { role: "ztdSigma", names: `${sigmaOf(ZTD)}|${SIGMA}` },
  { role: "northGradientSigma", names: sigmaOf(NORTH) },
  { role: "eastGradientSigma", names: sigmaOf(EAST) },
  { role: "northGradient", names: NORTH },
  { role: "eastGradient", names: EAST },
  { role: "zhd", names: "zhd|trodry|(zenith )?(hydrostatic|dry) delay|(retardo|atraso) ((c|z)enital )?hidrostatico" },
  { role: "zwd", names: "zwd|trowet|(zenith )?wet delay|(retardo|atraso) ((c|z)enital )?(humedo|umido)" },
  { role: "ztd", names: `(${ZTD})( troposferico)?( (c|z)enital)?`, stems: "ztd" },
  { role: "pw", names: "pw|pwv|iwv|ipw|ipwv|tpw|tcwv|tqv|pwat|vap|(precipitable|integrated|column) water( vapou?r)?|(vapor )?agua precipita[bv](le|el)|vapor agua( integrado)?", stems: "pw|pwv|iwv" },
  { role: "meanTemperature", names: "tm|wmtemp|weighted temperature" },
  { role: "altimeter", names: "alti|qnh|altimeter( setting)?|(ajuste|reglaje) altimetr\\w+", stems: "qnh|altimeter|altimetro" },
  { role: "seaLevelPressure", names: "msl|m?slp|pmsl|prmsl|qff|pnm|baromrel(in)?", stems: "m?slp|qff" },
  { role: "pressure", names: "p|pr|ps|sp|psfc|bp|qfe|patm|baro?|baromabs(in)?|stnpres", stems: PRESSURE },
  { role: "temperature", names: "t|ta|tc|ts|tair|t2m|2t|airt|a?tmp[cf]?|(t|temp) (bulbo )?sec[ao]|tbs|temp[cf]", stems: "temperature|temperatura|temp" },
  { role: "humidity", names: "rh|ur|hr( %)?|relh|rh2m", stems: "humidity|humedad|umidade|hum|umi|umid|rh" },
  { role: "rain", names: "prcp|ppt|prec|rr|pp|tp|prectot(corr)?", stems: RAIN },
];

/** Words that change nothing of what is meant, or that another step reads: units and zones. */
const FILLERS = anyWord(
  "of|the|at|in|de|del|do|da|la|ao|al|en|em|d|air|aire|ar|atm|atmospheric|atmosferica|barometric|barometrica|surface|" +
    "superficie|relative|relativa|rel|total|mean|avg|average|media|medio|promedio|daily|monthly|hourly|diari[ao]|" +
    "mensu?al|medicao|medicion|ins|inst|aut|gps|gpst|gnss|local|value|valor|deg|degrees|grados|rad|%|h ?pa|k ?pa|pa|m ?b|mbar|" +
    "mm ?hg|in ?hg|o?[ckf]|celsius|kelvin|mm|cm|m|km|ft|feet|pies|kg m ?2|(utc|gmt|ut|lt|lst|z)( ?\\d+){0,2}|" +
    ZONE_ABBREVIATIONS.join("|").toLowerCase(),
  "g",
);
/** More such words, which never make a heading by themselves. */
const ASIDES = anyWord(
  `((lgr|sen) )?s n \\d+|${SITE}|${CODE}|sensor|\\d|\\d+ ?m|(at|a) \\d+|a|el|e|y|and|is|are|es|level|nivel|abs\\w*|out|outdoor|outside|exterior|extern[ao]|` +
    "ambiente?|dry|bulb|bulbo|seco|seca|horari[ao]|instant\\w*|smp|tot|sum|suma|prom|med|obs|observ\\w+|measured|medid[ao]|" +
    "actual|current|corrected|corregid[ao]|ac+um\\w*|cumul\\w*|event|evento|amount|depth|gauge|pluviometr\\w+|liquid|" +
    "zenith|tropo\\w*|estimated?|estimad[ao]|final|ppp|era5|vapou?r|water|units?|unidad(es)?|na|none|hg|set( \\dd?)?",
  "g",
);
/** Words that make a column something else: an extreme, another sensor, a model, a count or a quality mark. */
const QUALIFIERS = anyWord(
  "max\\w*|(?<!\\d )min\\w*|hi|high|low|dew\\w*|rocio|orvalho|wet|humedo|umido|soil|suelo|solo|water|agua|vapou?r|cpu|panel|^in|" +
    "inside|indoor|interna?l?|interior|comp|compensada|virtual|potential|apparent|feels|specific|especifica|model\\w*|" +
    "gpt\\d?|tendency|tendencia|trend|change|diff\\w*|rate|tasa|intensi\\w*|probability|days|dias|numero|count|flag|qc|" +
    `quality|calidad|source|attributes|published|reference|anomaly|\\d{3} ?(h ?pa|mb)|${SIGMA}`,
);
/** Home weather stations call sea-level pressure "relative". */
const SEA_LEVEL = anyWord(
  "sea ?level|msl|(nivel )?(medio )?(del |do )?mar|nmm?|reduced|reducida|reduzida|rel(ativ[ea])?",
  "g",
);
const STATION_LEVEL = anyWord("station|estacion|estacao|abs\\w*|qfe");
/** Of several columns of rain, those that are not each row's own total. */
const SECOND_CHOICE = anyWord(`${NAME}|start|begin\\w*|inici\\w+|weekly|yearly|event|ac+um\\w*|cumul\\w*`);

let compiled: { role: Role; names: RegExp; stems?: RegExp; anywhere: RegExp }[] | undefined;
const patterns = (): NonNullable<typeof compiled> =>
  (compiled ??= MEANINGS.map(({ role, names, stems }) => {
    const all = stems ? `${names}|${stems}` : names;
    return {
      role,
      names: new RegExp(`^(${all})$`),
      stems: stems ? anyWord(stems) : undefined,
      anywhere: anyWord(all, "g"),
    };
  }));

const without = (words: string, pattern: RegExp): string => words.replace(pattern, "").replace(/ +/g, " ").trim();

function meaningOf(words: string, bareWords: string): Heading | undefined {
  const isQualified = QUALIFIERS.test(words);
  const core = without(bareWords, FILLERS);
  const isQualifiedInBrackets = isQualified && !QUALIFIERS.test(bareWords);
  const isIndoors = /^in /.test(words);
  const named =
    patterns().find(({ names }) => names.test(words)) ??
    (isQualifiedInBrackets || isIndoors
      ? undefined
      : patterns().find(({ names }) => names.test(bareWords) || names.test(core)));
  if (named) return { role: named.role, rank: 3 };
  const stemmed = isQualified ? undefined : patterns().find(({ stems }) => stems?.test(words));
  return stemmed && { role: stemmed.role, rank: 1 };
}

/** Tells the three pressures apart, and ranks columns of one role. */
function refined({ role, rank }: Heading, words: string): Heading {
  if (role === "pressure") {
    if (anyWord("qnh|altimeter").test(words)) return { role: "altimeter", rank };
    if (words.search(SEA_LEVEL) >= 0 || anyWord("qff|m?slp").test(words)) return { role: "seaLevelPressure", rank };
    return { role, rank: STATION_LEVEL.test(words) ? 4 : rank };
  }
  if (role !== "rain") return { role, rank: SECOND_CHOICE.test(words) ? rank - 0.5 : rank };
  // Precipitation includes snow. Longer periods are a station's running totals of the shorter.
  const demerits = [
    !/prec/.test(words),
    /daily|diari/.test(words),
    /monthly|(in|mm) h(r|our)?\b|mensu?al|total/.test(words),
    SECOND_CHOICE.test(words),
  ];
  return { role, rank: demerits.reduce((left, isSo, at) => left - (isSo ? 2 ** at / 20 : 0), 3) };
}

const LONGEST_HEADING = 120;

export function readHeading(heading: string): Heading | undefined {
  if (heading.length > LONGEST_HEADING || !/[a-z]/i.test(heading.normalize("NFKC"))) return undefined;
  const read = (text: string): Heading | undefined => {
    const [words, bareWords] = [text, withoutBrackets(text)].map(plainWords);
    const shortPressure = /^p /.test(words) && words.search(SEA_LEVEL) >= 0 && !QUALIFIERS.test(words);
    const meaning = shortPressure ? ({ role: "pressure", rank: 1 } as const) : meaningOf(words, bareWords);
    return meaning && refined(meaning, words);
  };
  const { rest } = splitScale(heading);
  return read(splitCamelCase(rest)) ?? (/\p{Ll}\p{Lu}/u.test(rest) && !/\s/.test(rest) ? read(rest) : undefined);
}

/** The words of a label that neither name its role nor are known to change nothing. */
export function strangeWords(label: string, role: Role): string[] {
  const isReduced = role === "seaLevelPressure" || role === "altimeter";
  const own = patterns().filter((one) => one.role === role || (isReduced && one.role === "pressure"));
  const known = [...own.map(({ anywhere }) => anywhere), ...(isReduced ? [SEA_LEVEL] : [])];
  const left = (text: string): string[] =>
    [...known, FILLERS, ...known, ASIDES].reduce(without, plainWords(text)).split(" ").filter(Boolean);
  const [whole, split] = [left(label), left(splitCamelCase(label))];
  return split.length < whole.length ? split : whole;
}

export function isBareSigma(heading: string): boolean {
  return !new RegExp(ZTD).test(plainWords(heading));
}

export const isQualified = (heading: string): boolean => QUALIFIERS.test(plainWords(splitCamelCase(heading)));
export const startsPeriod = (heading: string): boolean =>
  anyWord("start|begin\\w*|inici\\w+").test(plainWords(heading));
