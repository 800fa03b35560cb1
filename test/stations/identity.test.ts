import { describe, expect, it } from "vitest";
import { simulateGnssDay } from "../../lib/simulate/gnss/simulate-day.js";
import { MJD, stationAt } from "../support/simulated-day.js";
import { dayFiles, fileOf } from "../support/simulated-study.js";
import {
  COAST,
  delaysAt,
  hours,
  northOf,
  PEAK,
  positionOf,
  QUITO,
  sinexTro,
  studyOf,
  suomiNet,
  TUCSON,
  weatherAt,
} from "../support/typed-inputs.js";

const NEXT_DAY = hours(24, 48);
const withMarker = (text: string, marker: string) => text.replace(/^.{60}(?=MARKER NAME)/m, marker.padEnd(60));
const productsOf = (day: number) =>
  Object.fromEntries(
    dayFiles(day)
      .slice(2)
      .map(({ name, text }) => [name, text]),
  );

/** Each station's delay and count of rows, the driest first. */
async function delaysOf(...given: Parameters<typeof studyOf>) {
  const { stations } = await studyOf(...given);
  return stations.map(({ ztdMm }) => `${[...new Set(ztdMm)]} × ${ztdMm.length}`).sort();
}

async function barometersOf(...given: Parameters<typeof studyOf>) {
  const { stations } = await studyOf(...given);
  return Object.fromEntries(stations.map(({ ztdMm, sensorHpa }) => [ztdMm[0], sensorHpa]));
}

describe("two places are two stations", () => {
  it("though their files' names begin alike", async () => {
    const { ids } = await studyOf({ "ztd_guayaquil.csv": delaysAt(COAST), "ztd_guapulo.csv": delaysAt(QUITO) });
    expect(ids).toEqual(["ZTD_GUAPULO", "ZTD_GUAYAQUIL"]);
  });

  it("though they share four characters, and status says why", async () => {
    const { stations, status } = await studyOf({
      "a.tro": sinexTro("CUMB00ECU", QUITO),
      "b.tro": sinexTro("CUMB00USA", TUCSON, NEXT_DAY),
    });
    expect(stations.map(({ station, position }) => [station, Math.round(position!.heightM)])).toEqual([
      ["CUMB00ECU", 2922],
      ["CUMB00USA", 740],
    ]);
    expect(status()[0].namesakes).toEqual([
      { station: "CUMB00USA", reason: expect.stringMatching(/km away and 2182 m lower/) },
    ]);
  });

  it("though their names begin with the same word", async () => {
    const files = {
      "norte.csv": delaysAt(northOf(QUITO, 9), { station: "Quito Norte" }),
      "sur.csv": delaysAt({ ...QUITO, ztdMm: 1770 }, { station: "Quito Sur" }),
    };
    expect(await delaysOf(files)).toEqual(["1760 × 24", "1770 × 24"]);
  });

  it("in one table that has only their coordinates", async () => {
    const text = delaysAt(TUCSON) + delaysAt(PEAK).replace(/.*\n/, "");
    expect(await delaysOf({ "arizona.csv": text })).toEqual(["1850 × 24", "2200 × 24"]);
  });

  it("in one table that gives both the same name", async () => {
    const text =
      delaysAt(TUCSON, { station: "BASE" }) + delaysAt(PEAK, { station: "BASE", at: NEXT_DAY }).replace(/.*\n/, "");
    expect(await delaysOf({ "campaign.csv": text })).toEqual(["1850 × 24", "2200 × 24"]);
  });

  it("when a receiver with its factory's marker is carried from one to the other", async () => {
    const [moved] = simulateGnssDay({ mjd: MJD + 1, seed: 1, intervalS: 900, stations: [stationAt("AAAA", 10.2, 20)] });
    const { stations } = await studyOf({
      "first.obs": withMarker(fileOf(0, "AAAA").text, "Default"),
      "second.obs": withMarker(moved.text, "Default"),
      ...productsOf(0),
      ...productsOf(1),
    });
    expect(stations.map(({ days }) => days.map(({ result }) => result.status))).toEqual([["solved"], ["solved"]]);
  });

  it("when only their folders' names differ, and the settings place them", async () => {
    const files = {
      "quito/ztd.csv": delaysAt(QUITO, { isPlaced: false }),
      "guayaquil/ztd.csv": delaysAt(COAST, { isPlaced: false, at: NEXT_DAY }),
    };
    const { stations } = await studyOf(files, {
      overrides: { QUITO: positionOf(QUITO), GUAYAQUIL: positionOf(COAST) },
    });
    expect(stations.map(({ station, ztdMm, position }) => [station, ztdMm[0], position?.heightM])).toEqual([
      ["GUAYAQUIL", 2600, 35],
      ["QUITO", 1760, 2922],
    ]);
  });
});

describe("one place is one station", () => {
  it("in the numbered parts of a series", async () => {
    const files = { "quito_1.csv": delaysAt(QUITO), "quito_2.csv": delaysAt(QUITO, { at: NEXT_DAY }) };
    expect(await delaysOf(files)).toEqual(["1760 × 48"]);
  });

  it("in a folder for each year", async () => {
    const [first, second] = [hours(0, 24), NEXT_DAY].map((at) => delaysAt(QUITO, { isPlaced: false, at }));
    expect(await delaysOf({ "2010/ztd.csv": first, "2011/ztd.csv": second })).toEqual(["1760 × 48"]);
  });

  it("after its code has changed, and status says so", async () => {
    const { ids, status } = await studyOf({
      "b.tro": sinexTro("QUI1", QUITO),
      "a.tro": sinexTro("QUI2", QUITO, NEXT_DAY),
    });
    expect(ids).toEqual(["QUI1"]);
    expect(status()[0].joined[1]).toMatchObject({ name: "QUI2", reason: "by coordinates, 0.0 m off" });
  });

  it("with its longitude counted east in one file and west in another", async () => {
    const east = delaysAt({ ...TUCSON, lonDeg: TUCSON.lonDeg + 360 }, { station: "AZU1", at: NEXT_DAY });
    expect(await delaysOf({ "a.csv": delaysAt(TUCSON, { station: "azu1" }), "b.csv": east })).toEqual(["2200 × 48"]);
  });

  it("in SuomiNet's file, which has no place, and a centre's, which has", async () => {
    const { stations } = await studyOf({
      "SA46dy_2011.plt": suomiNet(TUCSON),
      "x.tro": sinexTro("SA4600USA", TUCSON, NEXT_DAY),
    });
    expect(
      stations.map(({ station, ztdMm, position }) => [station, ztdMm.length, Math.round(position!.heightM)]),
    ).toEqual([["SA46", 48, 740]]);
  });
});

describe("a station's weather", () => {
  it("is in the met file that is named like its observations, whatever the marker", async () => {
    const header = [
      ["     2.11           METEOROLOGICAL DATA", "RINEX VERSION / TYPE"],
      ["ROOF", "MARKER NAME"],
      ["     2    PR    TD", "# / TYPES OF OBSERV"],
      ["", "END OF HEADER"],
    ].map(([content, label]) => content.padEnd(60) + label);
    const records = hours(0, 24).map(
      (hour) => ` 11  3 15${String(hour).padStart(3)}  0  0 1002.${hour % 4}   2${hour % 5}.0`,
    );
    const { stations } = await studyOf({
      "aaaa0740.11o": withMarker(fileOf(0, "AAAA").text, "ROOF"),
      "aaaa0740.11m": [...header, ...records, ""].join("\n"),
      "other.csv": delaysAt(QUITO, { station: "QUI1" }),
      ...productsOf(0),
    });
    expect(stations.find(({ station }) => station === "ROOF")!.sensorHpa).toContain(1002);
  });

  it("bears its name, with or without the accents", async () => {
    const files = {
      "a.csv": delaysAt(QUITO, { station: "Iñaquito" }),
      "b.csv": delaysAt(COAST, { station: "Durán" }),
      "c.csv": weatherAt(QUITO, { station: "INAQUITO" }),
      "d.csv": weatherAt(COAST, { station: "Durán".normalize("NFD") }),
    };
    expect(await barometersOf(files)).toEqual({ 1760: [722], 2600: [1009] });
  });

  it("is in the file whose name has the same place in it", async () => {
    const files = {
      "ztd_tucson.csv": delaysAt(TUCSON),
      "ztd_kitt_peak.csv": delaysAt(PEAK),
      "met_tucson.csv": weatherAt(TUCSON),
      "met_kitt_peak.csv": weatherAt(PEAK),
    };
    expect(await barometersOf(files)).toEqual({ 1850: [792], 2200: [928] });
  });

  it("is in its own folder", async () => {
    const files = {
      "tucson/ztd.csv": delaysAt(TUCSON),
      "tucson/met.csv": weatherAt(TUCSON),
      "peak/ztd.csv": delaysAt(PEAK),
      "peak/met.csv": weatherAt(PEAK),
    };
    expect(await barometersOf(files)).toEqual({ 1850: [792], 2200: [928] });
  });

  it("is not a distant namesake's", async () => {
    const { stations, said } = await studyOf({
      "ztd.csv": delaysAt(QUITO, { station: "San José" }),
      "met.csv": weatherAt(TUCSON, { station: "San José", isPlaced: true }),
    });
    expect([stations[0].sensorHpa, said]).toEqual([[], expect.stringMatching(/No station uses the weather/)]);
  });
});
