import { describe, expect, it } from "vitest";
import { flagReasons, FLAGS } from "../../lib/atmosphere/flags.js";
import { around, delaysAt, flaggedHours, hourMs, hours, siteAt, stationPw, weatherAt } from "../support/series.js";

type Course = (hour: number) => number;

const DAY = hours(0, 24, 0.5);
const PRESSURE = around(1020);
const TEMPERATURE = around(280);
const between = (from: number, to: number, value: number, otherwise: Course) => (hour: number) =>
  hour >= from && hour <= to ? value : otherwise(hour);
const screen = (pressure: Course, temperature: Course = TEMPERATURE, at = DAY) =>
  flaggedHours(stationPw({ delays: [delaysAt(at, 2440)], weather: [weatherAt(at, pressure, temperature)] }));

describe("a sensor's faults", () => {
  it("are none on an ordinary day", () => expect(screen(PRESSURE)).toEqual({}));

  it("include impossible values, which stay in the table", () => {
    const weather = [weatherAt(DAY, between(5, 5, 0, PRESSURE), between(9, 9, 400, TEMPERATURE))];
    const result = stationPw({ delays: [delaysAt(DAY, 2440)], weather });
    expect(flaggedHours(result).weather_impossible).toEqual([5, 9]);
    expect([result.pw.pressureHpa[10], result.pw.pwMm.length]).toEqual([0, DAY.length]);
  });

  it("include a stuck barometer and a stuck thermometer, but not a few calm hours", () => {
    expect(screen(between(3, 10, 1020.5, PRESSURE))).toEqual({ pressure_stuck: hours(3, 10, 0.5) });
    expect(screen(PRESSURE, between(3, 16, 280.2, TEMPERATURE))).toEqual({ temperature_stuck: hours(3, 16, 0.5) });
    expect(screen(between(3, 7, 1020.5, PRESSURE))).toEqual({});
  });

  it("do not include the long repeats of a barometer that prints whole hPa", () => {
    expect(screen((hour) => (hour < 12 ? 1020 : 1021))).toEqual({});
  });

  it("judge a barometer by how it prints at the time", () => {
    const changed = (hour: number) => (hour < 24 ? PRESSURE(hour) : 1020 + (Math.floor(hour / 8) % 2));
    expect(screen(changed, TEMPERATURE, hours(0, 144, 0.5)).pressure_stuck?.filter((hour) => hour > 24) ?? []).toEqual(
      [],
    );
  });

  it("include a spike, an excursion and the start of a lasting step", () => {
    expect(screen(between(5, 5, 1030, PRESSURE))).toEqual({ pressure_jump: [5] });
    expect(screen(between(5, 7, 1005, PRESSURE))).toEqual({ pressure_jump: hours(5, 7, 0.5) });
    expect(screen(PRESSURE, (hour) => TEMPERATURE(hour) + (hour >= 5 ? 20 : 0))).toEqual({ temperature_jump: [5] });
  });

  it("include a plunge too steep for any storm, up to where the record breaks off", () => {
    const plunge = (hour: number) => PRESSURE(hour) - (hour > 5 ? 35 : hour === 5 ? 20 : 0);
    expect(screen(plunge, TEMPERATURE, hours(0, 6, 0.5))).toEqual({ pressure_jump: [5, 5.5, 6] });
  });

  it("are found at the sensor's rate, and reach only the rows that use them", () => {
    const weather = [weatherAt(DAY, between(5, 5, 1035, PRESSURE), TEMPERATURE)];
    expect(flaggedHours(stationPw({ delays: [delaysAt([4.5, 4.75, 5.25, 5.75], 2440)], weather }))).toEqual({
      pressure_jump: [4.75, 5.25],
    });
  });

  it("do not touch PW from the model's weather", () => {
    const inputs = { delays: [delaysAt(DAY, 2440)], weather: [weatherAt(DAY, 800, 280)] };
    expect(flaggedHours(stationPw(inputs, { source: "model" }))).toEqual({});
  });

  it("include an impossible humidity, which rejects nothing", () => {
    const weather = [weatherAt([0], 1020, 280, { humidityPercent: Float64Array.of(250) })];
    expect(flaggedHours(stationPw({ delays: [delaysAt([0], 2440)], weather }))).toEqual({ humidity_impossible: [0] });
  });
});

describe("against the model", () => {
  it("sea-level pressure given as station pressure shows at once on a plateau", () => {
    const inputs = {
      position: siteAt(-22.69, -44.99, 617),
      delays: [delaysAt(DAY, 2420)],
      weather: [weatherAt(DAY, around(1013), around(298))],
    };
    expect(flaggedHours(stationPw(inputs))).toEqual({ pressure_far_from_model: DAY });
  });

  it("and within a month at 200 m, where a few such days would pass for weather", () => {
    const far = (at: number[]) =>
      flaggedHours(
        stationPw({
          position: siteAt(-36.84, -73.03, 200),
          delays: [delaysAt(at, 2420)],
          weather: [weatherAt(at, around(1015), around(290))],
        }),
      ).pressure_far_from_model;
    expect(far(hours(0, 24 * 30, 3))).toEqual(hours(0, 24 * 30, 3));
    expect(far(hours(0, 24 * 5, 3))).toBeUndefined();
  });

  it("a deep low that starts from nothing is a fault", () => {
    expect(screen(between(0, 1, 940, () => NaN)).pressure_far_from_model).toEqual([0, 0.5, 1, 1.5]);
  });

  it("a thermometer 50 K off is a fault", () => {
    expect(screen(PRESSURE, around(330))).toEqual({ temperature_far_from_model: DAY });
  });
});

describe("a storm is not an outlier", () => {
  it("when a hurricane's eye passes, 70 hPa deep with 80 mm of water", () => {
    const at = hours(0, 72, 0.5);
    const storm = (hour: number) => 1 / (1 + ((hour - 36) / 3) ** 2);
    const pressure = (hour: number) => 1012 - 70 * storm(hour);
    const delays = [delaysAt(at, (hour) => 2.282 * pressure(hour) + 300 + 190 * storm(hour))];
    const result = stationPw({
      position: siteAt(20.01, -75.76, 21),
      delays,
      weather: [weatherAt(at, pressure, around(299))],
    });
    expect(Math.max(...result.pw.pwMm)).toBeGreaterThan(79);
    expect(flaggedHours(result)).toEqual({});
  });

  it("when a thunderstorm's outflow cools by 14 K and adds 4 hPa in half an hour", () => {
    expect(
      screen(
        (hour) => PRESSURE(hour) + (hour >= 15 ? 4 : 0),
        (hour) => TEMPERATURE(hour) + (hour < 15 ? 18 : 4),
      ),
    ).toEqual({});
  });
});

describe("the faults that passed as weather in Viteri López (2013)", () => {
  it("MDO1: 88 mm of water at -9 °C", () => {
    const result = stationPw({
      position: siteAt(30.68, -104.01, 2004),
      delays: [delaysAt(DAY, 1850)],
      weather: [weatherAt(DAY, around(552), around(264.15))],
    });
    expect(result.pw.pwMm[0]).toBeCloseTo(88, -0.5);
    expect(flaggedHours(result)).toEqual({ pressure_far_from_model: DAY, pw_too_high: DAY });
  });

  it("OHI2: negative for three months", () => {
    const at = hours(0, 24 * 90, 2);
    const result = stationPw({
      position: siteAt(-63.32, -57.9, 32),
      delays: [delaysAt(at, 2275)],
      weather: [weatherAt(at, around(1016), around(272))],
    });
    expect(flaggedHours(result)).toEqual({ pressure_far_from_model: at, pw_negative: at });
  });

  it("a mild high after such a fault is weather", () => {
    const at = hours(0, 24 * 33, 2);
    const pressure = (hour: number) => around(hour < 24 * 30 ? 1030 : 1005)(hour);
    const result = stationPw({
      position: siteAt(-63.32, -57.9, 32),
      delays: [delaysAt(at, 2400)],
      weather: [weatherAt(at, pressure, around(272))],
    });
    expect(flaggedHours(result).pressure_far_from_model).toEqual(at.filter((hour) => hour < 24 * 30));
  });
});

describe("delays", () => {
  it("are flagged for a spike and for a large formal error", () => {
    const ztdSigmaMm = Float64Array.from(DAY, (hour) => (hour === 9 ? 25 : 15));
    const delays = [
      delaysAt(
        DAY,
        between(5, 5, 2540, () => 2400),
        { ztdSigmaMm },
      ),
    ];
    expect(flaggedHours(stationPw({ delays }))).toEqual({ ztd_jump: [5], ztd_sigma_large: [9] });
  });

  it("in an excluded period carry the user's reason", () => {
    const excluded = [{ startMs: hourMs(2), endMs: hourMs(3), reason: "Snow on the antenna" }];
    const result = stationPw({ delays: [delaysAt(DAY, 2400)], excluded });
    expect(flaggedHours(result)).toEqual({ excluded: [2, 2.5] });
    expect(flagReasons(result.pw.flags[4], hourMs(2), excluded)).toEqual(["Snow on the antenna"]);
  });
});

it("keeps each flag's bit, which stored results hold", () => {
  expect(
    FLAGS.slice(0, 17)
      .map(({ code }) => code)
      .join(" "),
  ).toBe(
    "excluded weather_impossible pressure_stuck temperature_stuck pressure_jump temperature_jump " +
      "pressure_far_from_model temperature_far_from_model ztd_jump ztd_sigma_large pw_negative pw_too_high " +
      "no_weather humidity_impossible humidity_assumed temperature_modelled tm_from_surface",
  );
});
