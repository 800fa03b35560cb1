import { describe, expect, it } from "vitest";
import { isObservationFile } from "../../../lib/formats/rinex/observation-header.js";
import { readObservationHeader, readObservations } from "../../../lib/formats/rinex/read-observations.js";
import { stationName } from "../../../lib/formats/rinex/station-name.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";
import { hatanakaText } from "./made-hatanaka.js";
import {
  bytesOf,
  codeLines,
  dataOf,
  type MadeFile,
  MIDNIGHT,
  read,
  record,
  rinexText,
  row,
  satellitesOf,
  steadyFile,
  timesOf,
  trackOf,
  valueAt,
  valuesOf,
} from "./made-rinex.js";

const FORMS = [
  { form: "RINEX 2", version: 2.11, write: rinexText },
  { form: "RINEX 3", version: 3.04, write: rinexText },
  { form: "RINEX 4", version: 4.01, write: rinexText },
  { form: "Hatanaka 1", version: 2.11, write: hatanakaText },
  { form: "Hatanaka 3", version: 3.04, write: hatanakaText },
];

describe.each(FORMS)("$form", ({ version, write }) => {
  const steady = (timesS = [0, 30, 60], satellites?: string[]) => steadyFile(version, timesS, satellites);
  const [code, phase, secondCode] = steady().codes.G;
  const withItems = (...items: MadeFile["items"]) => write({ ...steady(), items });
  const [first, second, third] = steady().items;

  it("gives the header, the times and the values", () => {
    const observations = read(write(steady()));
    expect(observations.header).toMatchObject({
      version,
      markerName: "MADE",
      receiverType: "MADE RECEIVER",
      antennaType: "TRM57971.00",
      radome: "TZGD",
      eccentricityEnuM: [0.001, -0.002, 0.083],
      approximatePositionM: [1255144.9, -6253609.4, -182569.8],
    });
    expect([timesOf(observations), satellitesOf(observations)]).toEqual([
      [0, 30, 60],
      ["G05", "G12", "R07"],
    ]);
    expect(valuesOf(observations, "G12", phase)).toEqual([21_210_000.125, 21_210_030.125, 21_210_060.125]);
  });

  it.each([2, 3, 4, 5])("passes over event %i, with or without a time", (flag) => {
    const { warn, warnings } = collectWarnings();
    const lines = [record(" 21  3  7  0  0 15.0000000  0  1G05", "COMMENT")];
    const observations = read(withItems(first, { flag, lines }, second, { flag, timeS: 45, lines: [] }, third), warn);
    expect(dataOf(observations)).toEqual(dataOf(read(write(steady()))));
    expect(warnings.map(({ cause }) => cause)).toEqual(flag === 2 ? [expect.stringContaining("starts to move")] : []);
  });

  it("notes an antenna that changes mid-file, and a power failure", () => {
    const lines = [record("9                   LEIAR25.R4      LEIT", "ANT # / TYPE")];
    const { header, headerChanges, epochFlag } = read(
      withItems(first, second, { flag: 4, lines }, { ...third, flag: 1 }),
    );
    expect(header.antennaType).toBe("TRM57971.00");
    expect(headerChanges).toMatchObject([{ epochIndex: 2, header: { antennaType: "LEIAR25.R4", radome: "LEIT" } }]);
    expect([...epochFlag]).toEqual([0, 0, 1]);
  });

  it("follows observables that change mid-file", () => {
    const lines = codeLines({ version, codes: { G: [phase, code] } });
    const observations = read(withItems(first, { flag: 4, lines }, { timeS: 30, rows: [row("G05", [7, 8])] }));
    expect(valuesOf(observations, "G05", code)).toEqual([20_500_000.125, 8]);
    expect(valuesOf(observations, "G05", secondCode)).toEqual([20_520_000.125, NaN]);
  });

  it("reads 18 observables of 26 satellites", () => {
    const codes = [..."125678"].flatMap((band) => [..."CLS"].map((type) => type + band + (version < 3 ? "" : "X")));
    const names = Array.from({ length: 26 }, (_, index) => `E${index + 10}`);
    const rows = names.map((name) =>
      row(
        name,
        codes.map((_, column) => valueAt(name, column, 0)),
      ),
    );
    const observations = read(
      write({
        version,
        codes: { E: codes },
        items: [
          { timeS: 0, rows },
          { timeS: 30, rows },
        ],
      }),
    );
    expect(satellitesOf(observations)).toEqual(names);
    expect(valuesOf(observations, "E35", codes[17])).toEqual([23_670_000.125, 23_670_000.125]);
  });

  it("reads values with no leading zero, and digits that touch a full-width value", () => {
    const rows = [row("G05", [0.5, -0.25, 9_999_999_999.999, -999_999_999.999], "    1759")];
    const columns = [...trackOf(read(withItems({ timeS: 0, rows })), "G05").columns.values()];
    expect(columns.map(({ values, lossOfLock, strength }) => [values[0], lossOfLock[0], strength[0]])).toEqual([
      [0.5, 0, 0],
      [-0.25, 0, 0],
      [9_999_999_999.999, 1, 7],
      [-999_999_999.999, 5, 9],
    ]);
  });

  it("leaves out an observable that is always blank or zero", () => {
    const observations = read(withItems({ timeS: 0, rows: [row("G05", [1, NaN, 3, 0])] }));
    expect([...trackOf(observations, "G05").columns.keys()]).toEqual([code, secondCode]);
  });

  it("sorts epochs, drops repeats, and says so", () => {
    const { warn, warnings } = collectWarnings();
    const observations = read(withItems(first, third, second, { timeS: 30, rows: [row("G05", [1, 2, 3, 4])] }), warn);
    expect(dataOf(observations)).toEqual(dataOf(read(write(steady()))));
    expect(observations.repeatedEpochs).toBe(1);
    expect(warnings).toMatchObject([{ cause: expect.stringContaining("first at 2021-03-07T00:00:30Z") }]);
  });

  it("keeps epochs off the whole second, and millisecond jumps, to 100 ns", () => {
    const { epochSecond, epochFraction } = read(write(steady([0.0000001, 29.999, 60.001])));
    expect([...epochSecond]).toEqual([MIDNIGHT, MIDNIGHT + 29, MIDNIGHT + 60]);
    expect([...epochFraction]).toEqual([1e-7, 0.999, 0.001]);
  });

  it("drops a cut-off last record, with its line", () => {
    const { warn, warnings } = collectWarnings();
    const text = write(steady()).slice(0, -2);
    expect(timesOf(read(text, warn))).toEqual([0, 30]);
    expect(warnings).toMatchObject([
      { line: text.split("\n").length, cause: expect.stringContaining("ends in the middle") },
    ]);
  });

  it.each<[string, (text: string) => string]>([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["padded lines", (text) => text.replace(/.*\n/g, (line) => `${line.slice(0, -1).padEnd(80)}\n`)],
    ["a byte-order mark", (text) => `\xef\xbb\xbf${text}`],
    ["empty lines and a DOS mark at the end", (text) => `${text}\n\n\x1a`],
  ])("survives %s", (_, change) => {
    const text = write({
      ...steady(),
      items: steady().items.map((item, at) => (at ? item : { ...item, clockS: 1e-4 })),
    });
    expect(isObservationFile(bytesOf(change(text)))).toBe(true);
    expect(read(change(text))).toEqual(read(text));
  });

  it("reads files that were joined end to end", () => {
    expect(dataOf(read(write(steady([0, 30])) + write(steady([60]))))).toEqual(dataOf(read(write(steady()))));
  });

  it("warns of another marker, in an event or in a joined file", () => {
    const marker = record("ELSE", "MARKER NAME");
    const joined = write(steady([0])) + write(steady([30])).replace(/^MADE(?= +MARKER NAME)/m, "ELSE");
    for (const text of [withItems(first, { flag: 3, lines: [marker] }, second), joined]) {
      const { warn, warnings } = collectWarnings();
      read(text, warn);
      expect(warnings).toMatchObject([
        { line: expect.any(Number), cause: expect.stringContaining('"MADE" to "ELSE"') },
      ]);
    }
  });

  it("warns when the header lacks the antenna's height", () => {
    const { warn, warnings } = collectWarnings();
    read(write(steady()).replace(/.*DELTA H.*\n/, ""), warn);
    expect(warnings).toMatchObject([{ cause: expect.stringContaining("taken to be on the marker") }]);
  });

  it("keeps only the systems and codes asked for", () => {
    const filter = { systems: "G", keepCode: (_: string, name: string) => name === secondCode };
    const { tracks } = readObservations(bytesOf(write(steady([0, 30], ["R07", "G05"]))), failOnWarning, filter);
    expect(tracks.map(({ satellite, columns }) => [satellite, [...columns.keys()]])).toEqual([["G05", [secondCode]]]);
    expect([...tracks[0].columns.get(secondCode)!.values]).toEqual([20_520_000.125, 20_520_030.125]);
  });

  it("tells the first epoch from the start of the file", () => {
    const text = write(steady([90, 120]));
    expect(readObservationHeader(bytesOf(text.slice(0, -40))).firstSecond).toBe(MIDNIGHT + 90);
  });
});

describe("records", () => {
  it.each([2.11, 3.04])("does not take cycle-slip records for data in version %d", (version) => {
    const file = steadyFile(version, [0, 15, 30]);
    file.items[1].flag = 6;
    expect(timesOf(read(rinexText(file)))).toEqual([0, 30]);
  });

  it("reads other systems, and blank letters, in a RINEX 2 file that says GPS", () => {
    const text = rinexText(steadyFile(2.11, [0], ["  5", "R07", "E11"])).replace("M (MIXED)", "G (GPS)  ");
    expect(satellitesOf(read(text))).toEqual(["E11", "G05", "R07"]);
  });

  it("warns once of a system that a RINEX 3 header does not name", () => {
    const { warn, warnings } = collectWarnings();
    expect(satellitesOf(read(rinexText(steadyFile(3.04, [0, 30], ["E11", "G05"])), warn))).toEqual(["G05"]);
    expect(warnings).toMatchObject([{ line: 11, cause: expect.stringContaining("system E") }]);
  });

  it.each([2.11, 3.04])("loses only the epoch that lacks a line in version %d", (version) => {
    const { warn, warnings } = collectWarnings();
    const observations = read(rinexText(steadyFile(version, [0, 30, 60])).replace(/.*20500030.*\n/, ""), warn);
    expect(valuesOf(observations, "G12", version < 3 ? "C1" : "C1C")).toEqual([21_200_000.125, 21_200_060.125]);
    expect(warnings).toHaveLength(1);
  });

  it("names the line and columns of a value that is no number", () => {
    const { warn, warnings } = collectWarnings();
    const text = rinexText(steadyFile(3.04, [0, 30])).replace("20510000.125", "2051OOOO.125");
    expect(timesOf(read(text, warn))).toEqual([30]);
    expect(warnings).toMatchObject([
      { line: 11, cause: expect.stringContaining('columns 20-33, found "2051OOOO.125"') },
    ]);
  });

  it.each([">52021", "> 2521"])("leaves out an epoch whose year is damaged to %j", (start) => {
    const { warn, warnings } = collectWarnings();
    expect(timesOf(read(rinexText(steadyFile(3.04, [0, 30])).replace("> 2021", start), warn))).toEqual([30]);
    expect(warnings).toMatchObject([{ line: 10, cause: expect.stringContaining("no such time") }]);
  });

  it("restarts the Hatanaka arcs and flags of a satellite that leaves and returns", () => {
    const head = hatanakaText({ version: 3.04, codes: { G: ["C1C"] }, items: [] });
    const epochs = [
      ["> 2021 03 07 00 00  0.0000000  0  2      G05G12", "", "3&1000 15", "3&5000"],
      ["                   3              1       12&&&", "", "10"],
      ["                 1 &              2       05G12", "", "3&7000", "1"],
      ["                   3", "", "500", "-1"],
    ];
    const observations = read(`${head}${epochs.flat().join("\n")}\n`);
    expect(valuesOf(observations, "G05", "C1C")).toEqual([1, 7, 7.5]);
    expect(valuesOf(observations, "G12", "C1C")).toEqual([5, 5.01, 5.021, 5.032]);
    expect([...trackOf(observations, "G05").epochIndex]).toEqual([0, 2, 3]);
    expect([...trackOf(observations, "G05").columns.get("C1C")!.lossOfLock]).toEqual([1, 0, 0]);
  });
});

describe("headers", () => {
  const withHeader = (...header: string[]) => rinexText({ ...steadyFile(3.04, [0, 30]), header });
  const TEXT = withHeader();

  it.each([
    ["Latin-1", bytesOf(TEXT.replace("MADE    ", "CAÑAR   "))],
    ["UTF-8 counted in characters", textSource(TEXT.replace("MADE    ", "CAÑAR   "))],
    ["UTF-8 counted in bytes", textSource(TEXT.replace("MADE    ", "CAÑAR  "))],
  ])("reads %s", (_, source) => expect(readObservations(source, failOnWarning).header.markerName).toBe("CAÑAR"));

  it("passes over an unknown label and knows a cut-off one", () => {
    const text = withHeader(record("42", "COFFEE BREAKS"))
      .replace("DELTA H/E/N", "DELTA H")
      .replace("OF HEADER", "OF HEA");
    expect(read(text)).toEqual(read(TEXT));
  });

  it("takes a zero position for none", () => {
    const text = withHeader(record("        0.0000        0.0000        0.0000", "APPROX POSITION XYZ"));
    expect(read(text).header.approximatePositionM).toBeUndefined();
  });

  it("goes by content for version 3 under a short name", () => {
    expect(valuesOf(readObservations(bytesOf(TEXT, "made0660.21o"), failOnWarning), "R07", "C2P")[0]).toBe(
      20_720_000.125,
    );
  });

  it.each(["  10", "0010"])("divides by the scale factor %j", (factor) => {
    const observations = read(withHeader(record(`G ${factor}   1 L1C`, "SYS / SCALE FACTOR")));
    expect(["C1C", "L1C"].map((code) => valuesOf(observations, "G05", code)[0])).toEqual([
      20_500_000.125, 2_051_000.0125,
    ]);
  });

  it.each([
    ["GLO", 18],
    ["BDT", 14],
    ["GAL", 0],
  ])("turns %s time into GPS time", (system, leadS) => {
    const text = withHeader(record(`  2021     3     7     0     0    0.0000000     ${system}`, "TIME OF FIRST OBS"));
    expect(timesOf(read(text))).toEqual([leadS, 30 + leadS]);
  });

  it("warns when the data ends long before the header says", () => {
    const { warn, warnings } = collectWarnings();
    read(withHeader(record("  2021     3     7    23    59   30.0000000     GPS", "TIME OF LAST OBS")), warn);
    expect(warnings).toMatchObject([{ cause: expect.stringContaining("ends at 2021-03-07T00:00:30Z") }]);
  });

  it.each([
    ["", /The file is empty/],
    [TEXT.slice(0, 400), /no END OF HEADER/],
    [TEXT.slice(0, TEXT.indexOf(">")), /no whole epoch/],
    [TEXT.replace("3.04", "5.00"), /rnx:1: RINEX version "5.00"/],
    [TEXT.replace("G    4", "G    5"), /rnx:7: The header declares "5" observables but lists 4/],
    [TEXT.replace("0.0830", "0,0830"), /rnx:6: The antenna's height/],
    ["<!DOCTYPE html><html>Log in</html>", /web page/],
  ])("refuses unusable file %#", (text, message) => expect(() => read(text)).toThrow(message));

  it.each([
    ["riop0010.21o", "RIOP00ECU", "RIOP"],
    ["data/MTBL0010.21D.Z", "Mont Blanc", "MTBL"],
    ["copy of day.rnx", "Cañar", "CANA"],
    ["ZIMM00CHE_R_20190320000_01D_30S_MO.crx", "", "ZIMM"],
  ])("names the station of %s, marked %j", (file, markerName, name) =>
    expect(stationName(file, { markerName })).toBe(name),
  );
});
