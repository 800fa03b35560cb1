import { describe, expect, it } from "vitest";
import { analysePositions } from "../../lib/positions/analyse-positions.js";
import { HELMERT_GROUPS, type Tie } from "../../lib/positions/positions.js";
import type { Vector3 } from "../../lib/geodesy/vector.js";
import { expectNear } from "../support/expect-near.js";
import {
  errorEnuMm,
  moved,
  QUAKE,
  referenceOf,
  simulateDays,
  STATIONS,
  SUNDAY,
  TRUTH_M,
} from "./simulated-positions.js";

const withRole = ({ residuals }: Tie, role: string) =>
  residuals.filter((one) => one.role === role).map(({ station }) => station);
const shifted = (shifts: Record<string, Vector3>) => (station: string) => moved(station, shifts[station] ?? [0, 0, 0]);

/** The inverse of T = (30, −20, 50) mm, R = (1, −2, 3) mas, D = 4 ppb, written out as the IERS prints it. */
function distorted(station: string): Vector3 {
  const [x, y, z] = TRUTH_M[station];
  const [r1, r2, r3] = [1, -2, 3].map((mas) => mas * 4.848136811e-9);
  return [
    x - (0.03 + 4e-9 * x - r3 * y + r2 * z),
    y - (-0.02 + r3 * x + 4e-9 * y - r1 * z),
    z - (0.05 - r2 * x + r1 * y + 4e-9 * z),
  ];
}

describe("the tie of simulated solutions", () => {
  const references = [referenceOf()];

  it("recovers seven known parameters exactly without noise", () => {
    const solutions = simulateDays({ days: 7, positionM: distorted, noiseM: 0 });
    const { ties, daily, combined } = analysePositions(solutions, { references, helmert: HELMERT_GROUPS });
    expect(ties.map(({ solution }) => solution)).toEqual(["combined", ...Array(7).fill("daily")]);
    for (const { parameters } of ties) {
      expectNear(
        [...parameters.translationMm!, ...parameters.rotationMas!, parameters.scalePpb!],
        [30, -20, 50, 1, -2, 3, 4],
        1e-3,
      );
    }
    for (const row of [...daily, ...combined]) expectNear(errorEnuMm(row), [0, 0, 0], 1e-3);
    expect(combined[0]).toMatchObject({ frame: "truth.snx", isTied: true });
  });

  it("recovers them through noise", () => {
    const solutions = simulateDays({ days: 7, positionM: distorted });
    const [{ parameters }] = analysePositions(solutions, {
      references,
      helmert: ["scale", "rotation", "translation"],
    }).ties;
    expectNear(parameters.translationMm, [30, -20, 50], 3);
    expectNear([...parameters.rotationMas!, parameters.scalePpb!], [1, -2, 3, 4], 0.4);
  });

  it("estimates only the chosen parameters, from only the chosen stations", () => {
    const solutions = simulateDays({ days: 1, positionM: shifted({ RIOP: [5, 0, 0] }), noiseM: 0 });
    const { ties, combined } = analysePositions(solutions, { references, stations: ["RIOP"] });
    expect([Object.keys(ties[0].parameters), withRole(ties[0], "used")]).toEqual([["translationMm"], ["RIOP"]]);
    expect(Math.hypot(...ties[0].parameters.translationMm!)).toBeCloseTo(5, 4);
    expectNear(errorEnuMm(combined.at(-1)!), [0, 0, 0], 1e-4);
    // A lone reference station is as uncertain as the tie: its unmodelled error and the reference's.
    expectNear(combined.at(-1)!.sigmaEnuMm, [Math.hypot(4, 1), Math.hypot(4, 1), Math.hypot(10, 1)], 1e-3);
  });

  it("removes the error that a network's stations share, from positions and from error bars", () => {
    const { daily, stations } = analysePositions(simulateDays({ days: 7, sharedNoiseM: 0.2 }), { references });
    for (const day of daily) expectNear([...errorEnuMm(day), ...day.sigmaEnuMm], [0, 0, 0, 3, 3, 3], 7);
    for (const { repeatabilityEnuMm } of stations) expectNear(repeatabilityEnuMm, [2, 2, 2], 1.6);
  });

  it.each([[["translation"] as const], [HELMERT_GROUPS]])(
    "rejects CONZ after its 3 m step, and leaves the others in place: %j",
    (helmert) => {
      const solutions = simulateDays({
        days: 7,
        firstMjd: SUNDAY + 7,
        positionM: shifted({ CONZ: [-2900, -700, -40] }),
        sharedNoiseM: 0.05,
      });
      const { ties, combined, notices } = analysePositions(solutions, { references, helmert });
      for (const tie of ties) expect(withRole(tie, "rejected")).toEqual(["CONZ"]);
      for (const row of combined)
        expectNear(errorEnuMm(row), row.station === "CONZ" ? [-2900, -700, -40] : [0, 0, 0], 3);
      expect(notices).toEqual([expect.stringMatching(/^CONZ is up to 298\d mm from its reference/)]);
    },
  );

  it("finds two stations that moved alike", () => {
    const solutions = simulateDays({ days: 1, positionM: shifted({ CONZ: [200, 0, 0], LPGS: [200, 0, 0] }) });
    expect(withRole(analysePositions(solutions, { references }).ties[0], "rejected")).toEqual(["CONZ", "LPGS"]);
  });

  it("does not use coordinates from before a given step, however small the step", () => {
    const settings = { references: [referenceOf(TRUTH_M, SUNDAY - 7)], steps: [{ stations: ["CONZ"], mjd: QUAKE }] };
    const { ties } = analysePositions(simulateDays({ days: 2, firstMjd: SUNDAY + 7 }), settings);
    expect(withRole(ties[0], "unused")).toEqual(["CONZ"]);
  });

  it("does not tie when it cannot tell which of two stations moved", () => {
    const solutions = simulateDays({ days: 1, positionM: shifted({ CONZ: [3000, 0, 0] }) });
    const { ties, combined, notices } = analysePositions(solutions, { references, stations: ["CONZ", "LPGS"] });
    expect([ties, notices]).toEqual([
      [],
      [expect.stringMatching(/^Not tied.*2010-02-21\. The reference stations disagree/)],
    ]);
    expectNear(errorEnuMm(combined[0]), [0, 0, 0], 7);
  });

  it("does not fit seven parameters to three stations of which one moved", () => {
    const solutions = simulateDays({
      days: 1,
      stations: ["BRAZ", "CONZ", "RIOP"],
      positionM: shifted({ CONZ: [-2900, -700, 0] }),
    });
    expect(analysePositions(solutions, { references, helmert: HELMERT_GROUPS }).ties).toEqual([]);
  });

  it("takes the reference nearest in time, and none that plate motion has outdated", () => {
    const solutions = [0, 14, 70].flatMap((day) => simulateDays({ days: 1, firstMjd: SUNDAY + day }));
    const { combined, notices } = analysePositions(solutions, {
      references: [referenceOf(TRUTH_M, SUNDAY + 14, "later.snx"), ...references],
    });
    expect(combined.filter(({ station }) => station === "RIOP").map(({ frame }) => frame)).toEqual([
      "truth.snx",
      "later.snx",
      "IGS05",
    ]);
    expect(notices[0]).toMatch(/2010-05-02\. No SINEX file has coordinates of 3 of the stations/);
    expect(notices[1]).toMatch(/several frames \(tied, IGS05\)/);
  });

  it("says that an outdated reference takes out the plate's motion, when told to use it", () => {
    const solutions = simulateDays({ days: 1, firstMjd: SUNDAY + 403 });
    const { notices } = analysePositions(solutions, { references, maxReferenceAgeDays: Infinity });
    expect(notices).toEqual([expect.stringMatching(/^truth.snx has no velocities and lies up to 400 days/)]);
  });

  it("ties a network's day by two stations that the combination found sound", () => {
    const solutions = [STATIONS, ["BOGT", "RIOP"]].flatMap((stations, day) =>
      simulateDays({ days: 1, firstMjd: SUNDAY + day, stations, sharedNoiseM: 0.2, seed: day + 1 }),
    );
    expectNear(errorEnuMm(analysePositions(solutions, { references }).daily.at(-1)!), [0, 0, 0], 5);
  });

  it("says why there is no tie when stations are chosen and no reference is given", () => {
    expect(analysePositions(simulateDays({ days: 1 }), { stations: ["RIOP"] }).notices).toEqual([
      expect.stringMatching(/No SINEX file has coordinates of 1 of the chosen/),
    ]);
  });

  it("gives a day with too few reference stations the combination's transformation", () => {
    const positionM = (station: string): Vector3 => [
      TRUTH_M[station][0] + 0.02,
      TRUTH_M[station][1],
      TRUTH_M[station][2],
    ];
    const solutions = [STATIONS, ["RIOP"]].flatMap((stations, day) =>
      simulateDays({ days: 1, firstMjd: SUNDAY + day, stations, positionM, noiseM: 0 }),
    );
    const { ties, daily } = analysePositions(solutions, { references });
    expect(ties).toHaveLength(2);
    expectNear(errorEnuMm(daily.at(-1)!), [0, 0, 0], 1e-3);
  });
});
