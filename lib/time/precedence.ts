// The one rule that ranks inputs which cover the same instant: orbits, delays, weather and loading alike. Callers
// apply it epoch by epoch, so an input that has nothing for a time never hides one that has.

/** From best to worst. A daily solution is final unless it says otherwise. */
const LATENCIES = ["final", "rapid", "ultra-rapid", "hourly"] as const;

export type Latency = (typeof LATENCIES)[number];

/** What is known of an input's quality, in the order in which it counts. */
export interface Standing {
  /** Predicted, assumed or from a model, and not observed. */
  isModelled?: boolean;
  /** 0 for the station's own, and higher for each step away from it. */
  tier?: number;
  latency?: Latency;
  distanceKm?: number;
  /** When the file was made. */
  issuedMs?: number;
}

interface Criterion {
  /** The lower wins. */
  cost(standing: Standing): number;
  explain(winner: Standing, loser: Standing): string;
}

const CRITERIA: Criterion[] = [
  { cost: ({ isModelled }) => (isModelled ? 1 : 0), explain: () => "observed over predicted" },
  { cost: ({ tier = 0 }) => tier, explain: () => "the station's own over another's" },
  {
    cost: ({ latency = "final" }) => LATENCIES.indexOf(latency),
    explain: ({ latency = "final" }, loser) => `${latency} over ${loser.latency}`,
  },
  { cost: ({ distanceKm = 0 }) => distanceKm, explain: () => "nearer over farther" },
  { cost: ({ issuedMs = -Infinity }) => -issuedMs, explain: () => "later issue over earlier" },
];

function deciding(a: Standing, b: Standing): Criterion | undefined {
  return CRITERIA.find(({ cost }) => cost(a) !== cost(b));
}

/** Negative when `a` is the better, and 0 for a tie. */
export function compareStanding(a: Standing, b: Standing): number {
  const criterion = deciding(a, b);
  return criterion ? Math.sign(criterion.cost(a) - criterion.cost(b)) : 0;
}

/** The best first. A tie keeps the order given. */
export function byPrecedence<Input>(inputs: readonly Input[], standingOf: (input: Input) => Standing): Input[] {
  return inputs
    .map((input) => ({ input, standing: standingOf(input) }))
    .sort((a, b) => compareStanding(a.standing, b.standing))
    .map(({ input }) => input);
}

/** Such as "final over rapid". */
export function whyOutranked(winner: Standing, loser: Standing): string {
  return deciding(winner, loser)?.explain(winner, loser) ?? "a tie, so the first given";
}

/** What the name of an IGS product says: igr15382.sp3, or COD0OPSULT_…. */
export function latencyInName(file: string): Latency | undefined {
  const name = file.replace(/^.*[\\/]/, "").toUpperCase();
  if (/^\w{7}NRT_/.test(name)) return "hourly";
  if (/^(IG[UV]\d|\w{7}(ULT|PRD)_)/.test(name)) return "ultra-rapid";
  return /^(IGR\d|\w{7}RAP_)/.test(name) ? "rapid" : undefined;
}

/** An input that gave way to another, at some times or at all. */
export interface Outranked {
  file: string;
  by: string;
  reason: string;
}
