import { describe, expect, it } from "vitest";
import type { Problem } from "../../../lib/formats/problem.js";
import { settleWeek } from "../../../lib/formats/receiver/log-week.js";
import { isReceiverLog, readReceiverLog } from "../../../lib/formats/receiver/read-log.js";
import { writeObservations } from "../../../lib/formats/rinex/edit/write-observations.js";
import { readObservations } from "../../../lib/formats/rinex/read-observations.js";
import { isoDate, mjdFromCivil } from "../../../lib/time/calendar.js";
import { gpsSecondFromMjd } from "../../../lib/time/gps-time.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { msm, nmea, rawx, rtcm, rtcmFrame, rtcmText, type Signal, signalAt, ubx } from "../../support/receiver-logs.js";
import { failOnWarning } from "../../support/sources.js";

/** A Saturday, in GPS week 2303. */
const MJD = mjdFromCivil(2024, 3, 2);
const NOON = gpsSecondFromMjd(MJD, 43_200);
const G07 = [signalAt("G07", "1C", 21_234_567.89), signalAt("G07", "2W", 21_234_571.23)];
const R09 = [signalAt("R09", "2C", 20_111_222.33, { channel: -2 })];

const logOf = (parts: Uint8Array[]) => ({ name: "roof.log", bytes: Buffer.concat(parts) });

function read(parts: Uint8Array[], nearMjd?: number) {
  const warnings: Problem[] = [];
  const observations = readReceiverLog(logOf(parts), (problem) => warnings.push(problem), {}, nearMjd);
  const column = (satellite: string, code: string) =>
    observations.tracks.find((track) => track.satellite === satellite)!.columns.get(code)!;
  return { ...observations, column, said: warnings.map(({ cause }) => cause).join("\n") };
}

const ENCODERS: [string, (second: number, signals: Signal[]) => Buffer][] = [
  ["RXM-RAWX", rawx],
  ...[4, 5, 6, 7].map((level): (typeof ENCODERS)[0] => [
    `MSM${level}`,
    (second, signals) => msm(level, second, signals),
  ]),
];

describe.each(ENCODERS)("%s", (_, encode) => {
  const epochs = (...changes: Partial<Signal>[]) =>
    changes.map((change, step) => encode(NOON + 30 * step, [{ ...G07[0], ...change }]));

  it("gives code, phase and the epoch", () => {
    const { column, epochSecond, epochFraction } = read([encode(NOON + 0.25, G07)], MJD);
    expect([epochSecond[0], epochFraction[0]]).toEqual([NOON, 0.25]);
    expect(Math.abs(column("G07", "C1C").values[0] - G07[0].codeM)).toBeLessThan(0.01);
    expect(column("G07", "L1C").values[0]).toBeCloseTo(G07[0].phaseCycles, 2);
  });

  it("flags a lock that falls or is younger than the last epoch, and an open half cycle", () => {
    const locks = [{}, { lockMs: 2000 }, { lockMs: 5000 }, { lockMs: 35_000 }, { isHalfCycleOpen: true }];
    expect([...read(epochs(...locks), MJD).column("G07", "L1C").lossOfLock]).toEqual([0, 1, 1, 0, 2]);
  });

  it("carries a loss of lock over an epoch without phase", () => {
    const { values, lossOfLock } = read(epochs({}, { lockMs: 0, phaseCycles: NaN }, { lockMs: 30_000 }), MJD).column(
      "G07",
      "L1C",
    );
    expect([values[1], lossOfLock[2]]).toEqual([NaN, 1]);
  });

  it("loses only the damaged messages among NMEA, and counts them", () => {
    const parts = epochs({}, {}, {}, {}, {}, {}, {});
    parts[1][20] ^= 1;
    parts[2][21] ^= 1;
    parts[4][0] = 0x99;
    parts[6] = parts[6].subarray(0, 25);
    const mixed = parts.flatMap((part) => [nmea("GNTXT,01,01,02,hello"), part]);
    const { epochSecond, said } = read(mixed, MJD);
    expect(isReceiverLog(logOf(mixed))).toBe(true);
    expect(Array.from(epochSecond, (second) => (second - NOON) / 30)).toEqual([0, 3, 5]);
    expect(said).toBe("Damaged or cut messages are left out: 4.");
  });
});

describe("UBX", () => {
  it("flags the step when the receiver takes half a cycle off", () => {
    const parts = [false, true, true].map((isHalfCycleTaken, step) =>
      rawx(NOON + step, [{ ...G07[0], isHalfCycleTaken }]),
    );
    expect([...read(parts).column("G07", "L1C").lossOfLock]).toEqual([0, 1, 0]);
  });

  it("goes before RTCM in a log of both, and gives GLONASS's channels", () => {
    const { header } = read([rawx(NOON, [...G07, ...R09]), msm(7, NOON, G07)]);
    expect(header.codes.get("G")!.join(" ")).toBe("C1C L1C S1C C2L L2L S2L");
    expect(header.glonassChannels.get("R09")).toBe(-2);
  });

  it("is refused with a remedy when it has only positions", () => {
    expect(() => read([ubx(0x0107, new Uint8Array(92))])).toThrow(/no UBX RXM-RAWX/);
  });
});

describe("RTCM", () => {
  it("puts GLONASS and BeiDou on GPS time, through the end of a week", () => {
    const times = [43_190, 43_200, 43_220].map((second) => NOON + second);
    const parts = times.flatMap((time) =>
      [G07, R09, [signalAt("C20", "2I", 23e6)]].map((signals) => msm(7, time, signals)),
    );
    const { epochSecond, tracks, said } = read(parts, MJD - 2);
    expect([[...epochSecond], tracks.map(({ epochIndex }) => epochIndex.length), said]).toEqual([times, [3, 3, 3], ""]);
  });

  it("takes a GLONASS channel from the ephemeris, and without one gives no phase", () => {
    const observed = msm(4, NOON, R09);
    const { column } = read([observed, rtcm(1020, [6, 9], [5, 5], [337, 0])], MJD);
    expect(column("R09", "L2C").values[0]).toBeCloseTo(R09[0].phaseCycles, 2);
    const alone = read([observed], MJD);
    expect([alone.column("R09", "L2C"), alone.said]).toEqual([
      undefined,
      expect.stringMatching(/no frequency channel for R09/),
    ]);
  });

  it.each([
    ["NMEA's RMC", nmea("GNRMC,115942.00,A,0012.9,S,07829.6,W,0.0,,020324,,,A")],
    ["NMEA's ZDA", nmea("GNZDA,115942.00,02,03,2024,00,00")],
    ["message 1013", rtcm(1013, [12, 7], [16, MJD], [17, 43_182], [13, 18])],
    ["a GPS ephemeris", rtcm(1019, [6, 7], [10, 2303 - 2048], [28, 0], [16, 568_800 / 16], [416, 0])],
    ["a Galileo ephemeris", rtcm(1046, [6, 7], [12, 2303 - 1024], [32, 0], [14, 561_600 / 60], [428, 0])],
    ["a BeiDou ephemeris", rtcm(1042, [6, 7], [13, 2303 - 1356], [23, 0], [17, 561_600 / 8], [440, 0])],
  ])("takes its week from %s, before any date given", (_, dated) => {
    expect(read([msm(4, NOON, G07), dated], MJD + 70).epochSecond[0]).toBe(NOON);
  });

  it("never guesses its week", () => {
    const noFix = nmea("GNRMC,115942.00,V,,,,,,,020324,,,N");
    expect(() => read([noFix, msm(4, NOON, G07)])).toThrow(/--log-date/);
  });

  it("else takes it from the date given, its name, or the one week of the orbits", () => {
    const dateOf = (name: string, hints = {}) => isoDate(settleWeek(name, MJD - 700, hints).mjd);
    const orbits = (days: number) => ({ orbitDays: [{ fromMjd: MJD - 1, toMjd: MJD + days }] });
    expect(dateOf("roof_20240224.rtcm3", { givenMjd: MJD + 1 })).toBe("2024-03-02");
    expect(dateOf("roof_20240224.rtcm3", orbits(1))).toBe("2024-02-24");
    expect(dateOf("copied_20240227.rtcm3", orbits(1))).toBe("2024-03-02");
    expect(() => dateOf("roof.rtcm3", orbits(7))).toThrow(/--log-date/);
  });

  const STATION = [
    rtcm(1006, [12, 7], [10, 0], [38, 63_781_385_000], [2, 0], [38, 0], [2, 0], [38, 0], [16, 15_000]),
    rtcm(1033, [12, 7], ...rtcmText("TRM57971.00     TZGD"), [8, 0], ...["A1", "NETR9", "5.4", "R2"].flatMap(rtcmText)),
  ];

  it("gives the marker, the antenna and the receiver, and all of it comes back from RINEX", () => {
    const log = read([...STATION, msm(7, NOON, G07), msm(7, NOON, R09)], MJD);
    const rinex = readObservations(
      { name: "roof.rnx", bytes: Buffer.concat([...writeObservations(log)]) },
      failOnWarning,
    );
    for (const { header, tracks } of [log, rinex]) {
      expect(header).toMatchObject({
        antennaType: "TRM57971.00",
        radome: "TZGD",
        antennaSerial: "A1",
        receiverType: "NETR9",
      });
      expect([header.eccentricityEnuM, header.glonassChannels.get("R09")]).toEqual([[0, 0, 1.5], -2]);
      expect(header.approximatePositionM![0]).toBeCloseTo(6_378_137, 3);
      expect(tracks[0].columns.get("L2W")!.values[0]).toBeCloseTo(G07[1].phaseCycles, 2);
      expect(tracks[0].columns.get("D1C")!.values[0]).toBeCloseTo(299.75 / 0.190_293_67, 2);
    }
  });

  it("keeps one station of a stream that relays two", () => {
    const { epochSecond, said } = read(
      [msm(4, NOON, G07, { station: 9 }), msm(4, NOON + 1, G07), msm(4, NOON + 2, G07)],
      MJD,
    );
    expect([epochSecond.length, said]).toEqual([2, "The log holds 2 stations, and only number 7 is read."]);
  });

  /** Checksums stop nearly all damage, so the payloads are also damaged before they are framed. */
  it.each([
    [
      "a UBX stream",
      Buffer.concat([rawx(NOON, G07), nmea("GNZDA,115942.00,02,03,2024,00,00"), rawx(NOON + 1, R09)]),
      Buffer.from,
    ],
    ["an RTCM stream", Buffer.concat([...STATION, msm(7, NOON, G07), msm(4, NOON, R09)]), Buffer.from],
    ["RXM-RAWX", rawx(NOON, [...G07, ...R09]).subarray(6, -2), (bytes: Uint8Array) => ubx(0x0215, bytes)],
    ["MSM7", msm(7, NOON, G07).subarray(3, -3), rtcmFrame],
    ["MSM4", msm(4, NOON, R09).subarray(3, -3), rtcmFrame],
    ...STATION.map((message) => [
      "a station message",
      message.subarray(3, -3),
      (bytes: Uint8Array) => Buffer.concat([rtcmFrame(bytes), msm(4, NOON, G07)]),
    ]),
  ] as [string, Uint8Array, (bytes: Uint8Array) => Uint8Array][])(
    "and UBX survive damage to %s",
    (_, bytes, framed) => {
      expectSurvivesDamage(
        { name: "roof.log", bytes },
        (source, warn) => {
          const observations = readReceiverLog({ ...source, bytes: framed(source.bytes) }, warn, {}, MJD);
          return [observations, [...writeObservations(observations)].length];
        },
        { allowNaN: /\.values$/, runs: 150 },
      );
    },
  );
});

it("a log is known though it starts with minutes of NMEA alone", () => {
  const sentences = Array.from({ length: 2000 }, () => Buffer.from(nmea("GNGGA,000000.00,,,,,0,00,99.9,,,,,,")));
  expect(isReceiverLog(logOf([...sentences, rawx(NOON, G07)]))).toBe(true);
  expect(isReceiverLog(logOf(sentences.slice(0, 20)))).toBe(false);
});

it("RTCM logs that were joined across a pause of days draw a warning", () => {
  const causes: string[] = [];
  const joined = logOf([msm(7, NOON, G07), msm(7, NOON + 5 * 86_400, G07)]);
  readReceiverLog(joined, ({ cause }) => causes.push(cause), {}, MJD);
  expect(causes).toEqual([expect.stringContaining("dated a week early")]);
});
