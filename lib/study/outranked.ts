// Which of a station's inputs give way to which, for `status`.
import { basename } from "node:path";
import { OWN_PRODUCER, standingOfDelays } from "../atmosphere/assemble/merge-delays.js";
import { loadingChoices } from "../formats/products/blq.js";
import { distanceKm, type Geodetic } from "../geodesy/ellipsoid.js";
import { unixMsFromMjd } from "../time/calendar.js";
import { compareStanding, type Outranked, type Standing, whyOutranked } from "../time/precedence.js";
import type { SeriesPart } from "./inventory/inventory.js";
import { loadingFilesOf } from "./inventory/station-files.js";
import { delayPartsOf, type LinkInputs, linkedParts, statedPosition } from "./results/links.js";
import { readSolution } from "./solve/day-records.js";
import { plannedDaysOf } from "./solve/plan.js";
import { codeInTables } from "./solve/station-knowledge.js";
import type { StudyInputs } from "./study.js";

export interface OutrankedInput extends Outranked {
  kind: "orbits" | "delays" | "weather" | "loading";
}

/** A shared midnight is no overlap. */
const overlap = (a: SeriesPart, b: SeriesPart): boolean => a.fromMs < b.toMs && b.fromMs < a.toMs;

/** Each part that has a better one beside it, with the first such. `whyBetter` gives nothing if `rival` is not. */
function amongParts(
  parts: SeriesPart[],
  whyBetter: (rival: SeriesPart, part: SeriesPart) => string | undefined,
): Outranked[] {
  const found = new Map<SeriesPart, Outranked>();
  const ascending = parts.toSorted((a, b) => a.fromMs - b.fromMs);
  ascending.forEach((early, at) => {
    for (let next = at + 1; ascending[next]?.fromMs < early.toMs; next++) {
      const late = ascending[next];
      if (!overlap(early, late)) continue;
      for (const part of [late, early]) {
        const rival = part === late ? early : late;
        const reason = found.has(part) ? undefined : whyBetter(rival, part);
        if (reason) found.set(part, { file: basename(part.path), by: basename(rival.path), reason });
      }
    }
  });
  return [...found.values()];
}

function delays(parts: SeriesPart[], solvedMjds: number[]): Outranked[] {
  const standing = ({ producer = "", ...part }: SeriesPart, rival: SeriesPart): Standing =>
    standingOfDelays({ ...part, producer }, { producer: rival.producer ?? "" });
  const firstOf = ({ producer }: SeriesPart): number => parts.findIndex((part) => part.producer === producer);
  const amongFiles = amongParts(parts, (rival, part) => {
    const standings = [standing(rival, part), standing(part, rival)] as const;
    const order = compareStanding(...standings);
    if (order === 0 && rival.producer === part.producer && rival.fromMs !== part.fromMs)
      return rival.fromMs > part.fromMs ? "a tie, so the one that starts later" : undefined;
    const isBetter = (order || firstOf(rival) - firstOf(part) || parts.indexOf(rival) - parts.indexOf(part)) < 0;
    const producers = rival.path === part.path ? `${rival.producer} over ${part.producer}: ` : "";
    return isBetter ? producers + whyOutranked(...standings) : undefined;
  });
  const underOurs = parts
    .filter(({ fromMs, toMs }) =>
      solvedMjds.some((mjd) => unixMsFromMjd(mjd) < toMs && fromMs < unixMsFromMjd(mjd + 1)),
    )
    .map(({ path }) => ({
      file: basename(path),
      by: `the estimate of ${OWN_PRODUCER}`,
      reason: "its own over another's",
    }));
  return [...underOurs, ...amongFiles];
}

function weather(parts: SeriesPart[], station: string, position?: Geodetic): Outranked[] {
  const standing = ({ owner, model, location }: SeriesPart): Standing => ({
    isModelled: model !== undefined,
    tier: owner === station ? 0 : 1,
    distanceKm: position && location ? distanceKm(position, location) : 0,
  });
  return amongParts(parts, (rival, part) =>
    compareStanding(standing(rival), standing(part)) < 0 ? whyOutranked(standing(rival), standing(part)) : undefined,
  );
}

function loading(inputs: StudyInputs, station: string): Outranked[] {
  const [first] = plannedDaysOf(inputs, station).values();
  if (!first) return [];
  const { observations } = first.planned;
  const choices = loadingChoices(
    loadingFilesOf(inputs),
    codeInTables(station, observations),
    observations[0].positionM,
  );
  const best = choices.find(({ site }) => site.loading());
  if (!best) return [];
  return choices
    .slice(choices.indexOf(best) + 1)
    .filter(({ file }) => file !== best.file)
    .map((choice) => ({ file: choice.file, by: best.file, reason: whyOutranked(best, choice) }));
}

/** Orbits are ranked when a day is solved, so only solved days tell of them. */
export function outrankedInputs(inputs: LinkInputs, station: string): OutrankedInput[] {
  const solved = Array.from(
    plannedDaysOf(inputs, station).values(),
    ({ planned }) => readSolution(inputs.store, planned.solutionRecord)?.result,
  ).filter((result) => result?.status === "solved");
  const byKind: [OutrankedInput["kind"], Outranked[]][] = [
    ["orbits", solved.flatMap(({ report }) => report.products.outrankedOrbits ?? [])],
    [
      "delays",
      delays(
        delayPartsOf(inputs, station),
        solved.map(({ mjd }) => mjd),
      ),
    ],
    ["weather", weather(linkedParts(inputs, station, "weather"), station, statedPosition(inputs, station))],
    ["loading", loading(inputs, station)],
  ];
  const all = byKind.flatMap(([kind, outranked]) => outranked.map((one) => ({ kind, ...one })));
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}
