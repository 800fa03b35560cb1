import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import { PRESSURE_KINDS, type Measure } from "./settings.js";
import { plainWords, splitCamelCase } from "./words.js";

/** A value in this unit, times `scale` plus `offset`, is in hPa, K, % or mm; a height is in metres. */
export interface Unit {
  name: string;
  scale: number;
  offset: number;
  spelling: RegExp;
}

export const METRES_PER_FOOT = 0.3048;
export const HPA_PER_MMHG = 1.333224;

const unit = (name: string, scale: number, spellings: string, offset = 0): Unit => ({
  name,
  scale,
  offset,
  spelling: new RegExp(`^(${spellings})$`),
});

const MERCURY = "((of|de)?(hg|mercury|mercurio))";
const PRESSURES = [
  unit("hPa", 1, "hpa|mbs?|mbars?|mill?ibar(e?s)?|hectopasca(ls?|les|is)"),
  unit("Pa", 0.01, "pa|pasca(ls?|les|is)|nm2"),
  unit("kPa", 10, "kpa|kilopasca(ls?|les|is)"),
  unit("mmHg", HPA_PER_MMHG, `mm${MERCURY}|torr`),
  unit("inHg", 33.86389, `(in|inch(es)?|pulg(adas)?)${MERCURY}?`),
  unit("bar", 1000, "bar"),
  unit("psi", 68.94757, "psia?"),
];
const DEGREES = "(o|deg|degrees?|grados|graus)?";
const TEMPERATURES = [
  unit("C", 1, `${DEGREES}(c|celsius|centigrados|centigrade)`, ZERO_CELSIUS_K),
  unit("K", 1, `${DEGREES}(k|kelvins?)`),
  unit("F", 5 / 9, `${DEGREES}(f|fah?renheit)`, ZERO_CELSIUS_K - (32 * 5) / 9),
];
const HUMIDITIES = [unit("%", 1, "%(rh|hr)?|pct|percent"), unit("fraction", 100, "fraction|fraccion|fracao|01")];
const METRES = "m|mts?|met(er|re|ro)s?";
const LENGTHS = [
  unit("mm", 1, "mm|mill?imet(er|re|ro)s?|(kg|l)m2"),
  unit("cm", 10, "cm|centimet(er|re|ro)s?|gcm2"),
  unit("m", 1000, METRES),
  unit("in", 25.4, "in|inch(es)?|pulg(adas)?|polegadas"),
];
const HEIGHTS = [
  unit("m", 1, `${METRES}|msnm|masl`),
  unit("ft", METRES_PER_FOOT, "ft|feet|foot|pies|pes"),
  unit("km", 1000, "km|kilomet(er|re|ro)s?"),
  unit("cm", 0.01, "cm"),
  unit("mm", 0.001, "mm"),
];

const POWER = String.raw`(?:10\s*(?:\^|\*\*)\s*[-−+]?|10\s*[-−]|1e[-+]?)\d`;
const DECADE = String.raw`(?:${POWER}|0?[.,]0{0,2}1|10{1,3})(?![\d.,]\d|\d)`;
/** Such as x10, /100, 0.1, 1/10, 10^-3, "tenths of" and "décimas de". */
const SCALE = new RegExp(
  String.raw`(?:(?<![a-z])x|(?<=mm|pa|mb|[°_ ][cfk])x|[×*÷]|(?<![\d/])1?/)\s*${DECADE}|(?<![\d.,])(?:${POWER}|0[.,]0{0,2}1(?!\d))(?:\s*[x×*])?|` +
    String.raw`(?<![a-z])(?:tenths?|hundredths?|thousandths?|d[eé]cim[ao]s?|cent[eé]sim[ao]s?)(?![a-z])(?:[ _](?:of|de)(?![a-z]))?`,
  "i",
);

/** The power of ten in a label, as a factor below 1, and the label without it. "x10" is written for either way. */
export function splitScale(text: string): { factor: number; rest: string } {
  const label = text.normalize("NFKC").replace(/(?<=m)\*\*/g, "");
  const [found] = SCALE.exec(label) ?? [];
  if (!found) return { factor: 1, rest: label };
  const named = [/^(ten|d)/i, /^(hun|c)/i, /^th/i].findIndex((word) => word.test(found)) + 1;
  const exponent = new RegExp(POWER, "i").exec(found)?.[0].at(-1);
  const written = Number(found.replace(/^1\/|[^\d.,]/g, "").replace(",", "."));
  return {
    factor: 10 ** -(named || Number(exponent ?? Math.abs(Math.round(Math.log10(written))))),
    rest: label.replace(found, " "),
  };
}

export function scaled(base: Unit, factor: number): Unit {
  return factor === 1
    ? base
    : { ...base, name: `${Number(factor.toPrecision(1))}${base.name}`, scale: base.scale * factor };
}

export function unitsOf(measure: Measure): Unit[] {
  if ((PRESSURE_KINDS as readonly Measure[]).includes(measure)) return PRESSURES;
  if (measure === "humidity") return HUMIDITIES;
  if (measure === "height") return HEIGHTS;
  return measure === "temperature" || measure === "meanTemperature" ? TEMPERATURES : LENGTHS;
}

/** Such as "mbar", "° F" or "0.1mm". */
export function findUnit(measure: Measure, text: string): Unit | undefined {
  const { factor, rest } = splitScale(text);
  const compact = plainWords(rest).replaceAll(" ", "");
  const found = unitsOf(measure).find(({ spelling }) => spelling.test(compact));
  return found && scaled(found, factor);
}

/** The unit in a heading's brackets or among its words, as in "P (hPa)", "pw_kg_m2" and "BP_mbar_Avg". */
export function unitInHeading(measure: Measure, heading: string): Unit | undefined {
  // "2 m" is where the sensor is.
  const text = heading.normalize("NFKC").replace(/(?<![a-z\d])\d+([.,]\d)? ?m(?![a-z\d])/gi, " ");
  const bracketed = [...text.matchAll(/[([]([^()[\]]*)[)\]]/g)].map(([, inside]) => inside);
  const lists = [text, splitCamelCase(text)].map((one) => plainWords(one).split(" ").slice(1));
  const endings = lists.flatMap((words) => [3, 2, 1].map((count) => words.slice(-count).join("")));
  const isTelling = (word: string, at: number, words: string[]): boolean =>
    word === "in" ? /^(avg|tot|total)$/.test(words[at + 1]) : word !== "bar";
  const inner = lists.flatMap((words) => [
    ...words.map((word, at) => word + (words[at + 1] ?? " ?")).filter((pair) => !pair.endsWith("?")),
    ...words.filter(isTelling),
  ]);
  return [...bracketed, ...endings, ...inner].map((one) => findUnit(measure, one)).find(Boolean);
}
