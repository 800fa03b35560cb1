import { describe, expect, it } from "vitest";
import { analysePositions } from "../../lib/positions/analyse-positions.js";
import { seededRandom } from "../../lib/simulate/random.js";
import { flickerNoise } from "../stats/made-noise.js";
import { listedSteps } from "../../lib/positions/steps.js";
import { positionTable } from "../../lib/positions/tables.js";
import { combinationsAsSinex, motionsAsSinex } from "../../lib/positions/to-sinex.js";
import { readSinex } from "../../lib/formats/stations/sinex.js";
import { knownPositionAt } from "../../lib/formats/stations/station-facts.js";
import { writeSinex } from "../../lib/formats/stations/write-sinex.js";
import { add, scale, type Vector3 } from "../../lib/geodesy/vector.js";
import { expectNear } from "../support/expect-near.js";
import { failOnWarning, textSource } from "../support/sources.js";
import { moved, QUAKE, referenceOf, simulateDays, solvedAt, SUNDAY, TRUTH_M } from "./simulated-positions.js";

const VELOCITY_MM_PER_YEAR: Vector3 = [33, 20, -2];
const STEP_MM: Vector3 = [-2900, -700, -40];

const steadyMm = (mjd: number) =>
  add(scale(VELOCITY_MM_PER_YEAR, (mjd + 0.5 - QUAKE) / 365.25), scale(STEP_MM, Number(mjd >= QUAKE)));

/** The day of the earthquake is a mixture of before and after. */
function conzM(station: string, mjd: number) {
  const seasonMm = 6 * Math.sin((2 * Math.PI * mjd) / 365.25);
  return moved(station, add(steadyMm(mjd), mjd === QUAKE ? scale(STEP_MM, -0.27) : [0, 0, seasonMm]));
}

const throughSinex = (solutions: ReturnType<typeof motionsAsSinex>) =>
  readSinex(textSource(writeSinex({ ...solutions, agency: "SIM", createdMjd: QUAKE, reference: {} })), failOnWarning);

describe("three simulated years of CONZ", () => {
  const solutions = simulateDays({ days: 1100, firstMjd: QUAKE - 700, stations: ["CONZ"], positionM: conzM });
  const analysis = analysePositions(solutions, { steps: [{ mjd: QUAKE, reason: "Maule" }] });
  const [conz] = analysis.stations;

  it("give the velocity, the step and the noise, without the day of the earthquake", () => {
    expectNear(conz.velocity?.enuMmPerYear, VELOCITY_MM_PER_YEAR, 0.4);
    expectNear(conz.velocity?.sigmaEnuMmPerYear, [0.14, 0.14, 0.14], 0.03);
    expect(conz.steps).toMatchObject([{ mjd: QUAKE, reason: "Maule" }]);
    expectNear(conz.steps[0].enuMm, STEP_MM, 0.8);
    expectNear(conz.repeatabilityEnuMm, [2, 2, 2], 0.15);
    expect(analysis.daily.filter(({ isOutlier }) => isOutlier)).toMatchObject([{ fromMjd: QUAKE }]);
  });

  it("fill the tables of stations and steps", () => {
    const rowOf = (name: "stations" | "steps") => {
      const { titles, rows } = positionTable(analysis, name);
      return Object.fromEntries(titles.map((title, column) => [title, rows[0][column]]));
    };
    expect(rowOf("stations")).toMatchObject({
      from: "2008-03-29",
      to: "2011-04-02",
      days: 1099,
      outliers: 1,
      north_mm_per_year: expect.closeTo(20, 0),
    });
    expect(rowOf("steps")).toMatchObject({ station: "CONZ", date: "2010-02-27", east_mm: expect.closeTo(-2900, -0.3) });
  });

  it("make a SINEX file that gives the position on either side of the step", () => {
    const file = throughSinex(motionsAsSinex(analysis));
    for (const mjd of [QUAKE - 900, QUAKE - 1, QUAKE, QUAKE + 600]) {
      expectNear(knownPositionAt(file, "CONZ", mjd + 0.5)?.positionM, moved("CONZ", steadyMm(mjd)), 0.001);
    }
    expect(listedSteps([file])).toEqual([{ stations: ["CONZ"], mjd: QUAKE, reason: "Maule" }]);
  });

  it("make a SINEX file with a solution for each combination", () => {
    const { solutions: written } = throughSinex(combinationsAsSinex(analysis));
    expect(written.map(({ solution }) => solution)).toEqual(analysis.combined.map((_, index) => index + 1));
    expectNear(written[100].positionM, analysis.combined[100].positionM, 1e-7);
  });

  it("point to the step when it is not given", () => {
    expect(analysePositions(solutions.slice(600, 800)).notices).toContainEqual(
      expect.stringMatching(/^CONZ jumps by over 100 mm on 2010-02-28/),
    );
  });
});

describe("the motion of simulated stations", () => {
  const positionM = (station: string, mjd: number) => moved(station, steadyMm(mjd));

  it("has no velocity under the least span, and no drift in its repeatability", () => {
    const solutions = simulateDays({ days: 200, firstMjd: QUAKE - 200, stations: ["CONZ"], positionM });
    const [motion] = analysePositions(solutions).stations;
    expect(motion.velocity).toBeUndefined();
    expectNear(motion.repeatabilityEnuMm, [2, 2, 2], 0.3);
    expectNear(
      analysePositions(solutions, { minSpanYears: 0.5 }).stations[0].velocity?.enuMmPerYear,
      VELOCITY_MM_PER_YEAR,
      2.5,
    );
  });

  it("has a velocity whose error allows for flicker noise", () => {
    const flickerMm = flickerNoise(seededRandom(1), 730, 3);
    const wandering = (station: string, mjd: number) =>
      moved(station, add(steadyMm(mjd), [0, 0, flickerMm[QUAKE - 1 - mjd]]));
    const solutions = simulateDays({ days: 730, firstMjd: QUAKE - 730, stations: ["CONZ"], positionM: wandering });
    const { noise, sigmaEnuMmPerYear } = analysePositions(solutions).stations[0].velocity!;
    expect(noise![2]).toMatch(/flicker|power-law/);
    expect(sigmaEnuMmPerYear[2]).toBeGreaterThan(1.5);
    expect(sigmaEnuMmPerYear[0]).toBeLessThan(0.5);
  });

  it("keeps its velocity through a tie to coordinates with velocities", () => {
    const reference = referenceOf();
    for (const solution of reference.solutions)
      solution.velocity = { mPerYear: [0.01, 0, 0], sigmaMPerYear: [0, 0, 0] };
    const drifting = (station: string, mjd: number) =>
      add(TRUTH_M[station], [(0.01 * (mjd - SUNDAY - 3)) / 365.25, 0, 0]);
    const solutions = simulateDays({ days: 800, positionM: drifting, sharedNoiseM: 0.1 }).filter(
      (_, day) => day % 20 === 0,
    );
    const file = throughSinex(motionsAsSinex(analysePositions(solutions, { references: [reference] })));
    expect(file.solutions).toHaveLength(6);
    for (const { velocity } of file.solutions) expectNear(velocity?.mPerYear, [0.01, 0, 0], 0.0015);
  });

  it("has a step where the antenna changes, and no repeatability without a day to spare", () => {
    const days = [
      solvedAt("RIOP", TRUTH_M.RIOP),
      solvedAt("RIOP", moved("RIOP", [0, 0, 12]), 0.002, "TRM57971.00 TZGD"),
    ];
    const { stations, equipment } = analysePositions(
      days.map((day, index) => ({ mjd: SUNDAY + index, days: [day], covariances: [] })),
    );
    expect(stations).toMatchObject([
      { repeatabilityEnuMm: undefined, steps: [{ mjd: SUNDAY + 1, reason: "antenna change" }] },
    ]);
    expectNear([...stations[0].steps[0].enuMm, stations[0].steps[0].sigmaEnuMm[2]], [0, 0, 12, 2 * Math.SQRT2], 1e-3);
    expect(equipment[1]).toMatchObject({ antennaType: "TRM57971.00", radome: "TZGD" });
  });
});
