// Each term is switched on alone, and what it adds to the modelled phase is compared with geometry worked out here.
import { describe, expect, test } from "vitest";
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import type { ProductFiles, StationDay } from "../../lib/estimate/inputs.js";
import { LineOfSight } from "../../lib/estimate/model/line-of-sight.js";
import { STATE } from "../../lib/estimate/model/satellite-states.js";
import { windUpCycles } from "../../lib/estimate/model/wind-up.js";
import { prepareStation } from "../../lib/estimate/prepare-station.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import type { AntennaCalibration, FrequencyCalibration } from "../../lib/formats/products/products.js";
import { sunAndMoonM } from "../../lib/geodesy/sun-moon.js";
import { add, cross, dot, norm, scale, subtract, unit, type Vector3 } from "../../lib/geodesy/vector.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import { MJD, simulate, stationAt } from "../support/simulated-day.js";

const RAD = Math.PI / 180;
const NARROW_LANE_M = 0.10695337814;
// On the equator at Greenwich, x is up, y east and z north.
const truth = stationAt("SIMA", 0, 0);
const { files, days } = simulate([truth], { intervalS: 900 });

function antenna(first: Partial<FrequencyCalibration> = {}, second = first, type = "BLOCK IIR-M"): AntennaCalibration {
  const flat = { offsetM: [0, 0, 0] as Vector3, patternM: new Float64Array(91) };
  const frequencies = new Map([
    ["G01", { ...flat, ...first }],
    ["G02", { ...flat, ...second }],
  ]);
  return { type, radome: "NONE", firstZenithDeg: 0, zenithStepDeg: 1, azimuthStepDeg: 1, frequencies };
}

interface Changes {
  receiver?: AntennaCalibration;
  satellite?: AntennaCalibration;
  day?: Partial<StationDay>;
  products?: Partial<ProductFiles>;
}

/** The phase less the code's clock, by satellite and second. */
function misfitsM({ receiver = antenna(), satellite = antenna(), day, products }: Changes) {
  const antennas = [{ file: "made.atx", isRelative: false, receiver: () => receiver, satellite: () => satellite }];
  const prepared = prepareDayProducts(MJD, { ...files, antennas, ...products }, PRESETS.standard);
  const plan = { stepS: 900, needsClocks: true, preferCivilCode: false };
  const rows = prepareStation({ ...days[0], ...day }, prepared, PRESETS.standard, plan);
  return new Map(
    rows.epochs.map(({ secondOfDay, from, to }) => [
      secondOfDay,
      new Map(
        Array.from({ length: to - from }, (_, at) => from + at).map((row) => [
          rows.trackOf[rows.satelliteIndex[row]].satellite,
          rows.phaseMisfitM[row] + NARROW_LANE_M * rows.removedCycles[row],
        ]),
      ),
    ]),
  );
}

function geometry(satellite: string, secondOfDay: number) {
  const at = (3 * secondOfDay) / 900;
  const satelliteM = [...files.orbits[0].satellites.get(satellite)!.positionM.subarray(at, at + 3)] as Vector3;
  const [up, east, north] = unit(subtract(satelliteM, truth.positionM));
  const sky = sunAndMoonM(gpsSecondFromMjd(MJD, secondOfDay));
  const bodyZ = unit(scale(satelliteM, -1));
  const bodyY = unit(cross(bodyZ, sky.sunM));
  const [x, y, z] = [cross(bodyY, bodyZ), bodyY, bodyZ].map((axis) => -dot(axis, [up, east, north]));
  return { up, east, north, x, y, z, satelliteM, ...sky };
}

const plain = misfitsM({});

/** A part that all satellites share goes into the receiver's clock, so each is compared with the epoch's first. */
function expectTerm(changes: Changes, termM: (view: ReturnType<typeof geometry>) => number, toleranceM = 5e-5) {
  const errorsM = [...misfitsM(changes)].flatMap(([secondOfDay, epoch]) => {
    const leftM = [...epoch].map(
      ([name, misfitM]) => plain.get(secondOfDay)!.get(name)! - misfitM - termM(geometry(name, secondOfDay)),
    );
    return leftM.map((valueM) => Math.abs(valueM - leftM[0]));
  });
  expect(errorsM.length).toBeGreaterThan(600);
  expect(Math.max(...errorsM)).toBeLessThan(toleranceM);
}

const byAngle = (valueM: (angleDeg: number) => number) =>
  Float64Array.from({ length: 91 }, (_, angleDeg) => valueM(angleDeg));
const bySide = (valueM: (azimuthRad: number, sinAngle: number) => number) =>
  Float64Array.from({ length: 361 * 91 }, (_, at) => valueM(Math.floor(at / 91) * RAD, Math.sin((at % 91) * RAD)));

describe("the receiver's antenna", () => {
  test("shortens the range by its offset, given north, east and up", () =>
    expectTerm(
      { receiver: antenna({ offsetM: [0.01, 0.02, 0.04] }) },
      ({ north, east, up }) => -(0.01 * north + 0.02 * east + 0.04 * up),
    ));

  test("counts L1's offset 2.546 times, and L2's −1.546 times", () =>
    expectTerm(
      { receiver: antenna({ offsetM: [0, 0, 0.02] }, { offsetM: [0.01, 0, 0] }) },
      ({ north, up }) => 0.01546 * north - 0.05091 * up,
    ));

  test("adds its pattern, by the angle from the zenith", () =>
    expectTerm(
      { receiver: antenna({ patternM: byAngle((zenithDeg) => zenithDeg / 4000) }) },
      ({ up }) => Math.acos(up) / RAD / 4000,
    ));

  test("has its pattern's azimuth run from north through east", () => {
    const azimuthPatternM = bySide(
      (azimuthRad, level) => level * (0.01 * Math.sin(azimuthRad) + 0.003 * Math.cos(azimuthRad)),
    );
    expectTerm({ receiver: antenna({ azimuthPatternM }) }, ({ east, north }) => 0.01 * east + 0.003 * north);
  });
});

describe("the satellite's antenna", () => {
  test("lies toward the Earth along z, and toward the Sun along x", () =>
    expectTerm({ satellite: antenna({ offsetM: [0.3, 0.1, 1] }) }, ({ x, y, z }) => -(0.3 * x + 0.1 * y + z), 2e-4));

  test("adds its pattern, by the angle from the nadir", () =>
    expectTerm(
      { satellite: antenna({ patternM: byAngle((nadirDeg) => nadirDeg / 1000) }) },
      ({ z }) => Math.acos(z) / RAD / 1000,
    ));

  test("has its pattern's azimuth run from y through x", () => {
    const azimuthPatternM = bySide(
      (azimuthRad, off) => off * (0.04 * Math.sin(azimuthRad) + 0.01 * Math.cos(azimuthRad)),
    );
    expectTerm({ satellite: antenna({ azimuthPatternM }) }, ({ x, y }) => 0.04 * x + 0.01 * y);
  });
});

describe("the site", () => {
  test("rises with ocean loading that keeps time with the Sun's and the Moon's pull", () => {
    // The equilibrium tide's M2, S2, N2 and K2, a tenth of their size and without lag.
    const semidiurnalM = [0.02423, 0.01127, 0.00464, 0.00307, ...Array(7).fill(0)];
    const none = Array(11).fill(0);
    const oceanLoading = { amplitudeM: [semidiurnalM, none, none], phaseDeg: [none, none, none] };
    const pullM = (bodyM: Vector3, massRatio: number) => {
      const [x, y] = unit(bodyM);
      return 0.075 * massRatio * 6_378_137 * (6_378_137 / norm(bodyM)) ** 3 * (x * x - y * y);
    };
    expectTerm(
      { day: { oceanLoading } },
      ({ up, sunM, moonM }) => -up * (pullM(moonM, 0.0123) + pullM(sunM, 332_946)),
      5e-4,
    );
  });

  test("on the equator moves 9 mm north for an arcsecond of the pole's x, and not up", () => {
    // IERS Conventions (2010), equation 7.26, with the secular pole of 2011.2.
    const poles = [
      {
        file: "made.erp",
        mjd: Float64Array.of(MJD),
        xArcsec: Float64Array.of(1.0738),
        yArcsec: Float64Array.of(0.3593),
      },
    ];
    expectTerm({ products: { poles } }, ({ north }) => 0.009 * north, 4e-4);
  });
});

describe("attitude", () => {
  const inShadow = (changes: Changes) =>
    [...misfitsM(changes)].flatMap(([secondOfDay, epoch]) =>
      [...epoch.keys()].filter((name) => {
        const { satelliteM, sunM } = geometry(name, secondOfDay);
        return dot(satelliteM, sunM) < 0 && norm(cross(satelliteM, unit(sunM))) < 6_300_000;
      }),
    );

  test("of a block IIA is unknown in the Earth's shadow, which a IIR flies through", () => {
    expect(inShadow({}).length).toBeGreaterThan(3);
    expect(inShadow({ satellite: antenna({}, {}, "BLOCK IIA") })).toEqual([]);
  });

  test("comes from an attitude file where there is one", () => {
    const { gpsSecond } = files.orbits[0];
    const turned = (name: string) =>
      new Float32Array(
        [...gpsSecond].flatMap((_, row) => {
          const { satelliteM, sunM } = geometry(name, 900 * row);
          return unit(cross(sunM, satelliteM));
        }),
      );
    const attitudes = [{ file: "made.obx", gpsSecond, satellites: new Map([["G05", turned("G05")]]) }];
    const [before, after] = [plain, misfitsM({ products: { attitudes } })].map((misfits) =>
      [...misfits.values()].find((epoch) => epoch.has("G05"))!.get("G05")!,
    );
    // A quarter turn of yaw winds the phase by a quarter cycle.
    expect(Math.abs(Math.sin((2 * Math.PI * (after - before)) / NARROW_LANE_M))).toBeCloseTo(1, 3);
  });
});

describe("a signal from the zenith", () => {
  const axes = { up: [1, 0, 0] as Vector3, east: [0, 1, 0] as Vector3, north: [0, 0, 1] as Vector3 };
  const state = new Float64Array(STATE.size);
  state[0] = 26_560_000;
  const sight = new LineOfSight();
  sight.trace(state, 0, 0, 20_182_000, [6_378_000, 0, 0]);

  test("is delayed by gravity, 2 GM / c² · ln(26,560 / 6,378)", () =>
    expect(sight.shapiroDelayM(6_378_000)).toBeCloseTo(0.012653, 5));

  test("winds up by the angle through which the satellite turns", () => {
    const cyclesAt = (azimuthDeg: number) => {
      const bodyX = add(scale(axes.north, Math.cos(azimuthDeg * RAD)), scale(axes.east, Math.sin(azimuthDeg * RAD)));
      state.set([...bodyX, ...cross([-1, 0, 0], bodyX)], STATE.bodyX);
      return windUpCycles(sight, state, 0, axes);
    };
    // Turned with the field of a right-hand wave that goes down, the satellite's phase leads, and the range seems shorter.
    expect([0, 45, -90].map(cyclesAt)).toEqual([0, -0.125, 0.25].map((cycles) => expect.closeTo(cycles, 4)));
  });
});
