import { describe, expect, it } from "vitest";
import { stationFactsAt } from "../../../lib/formats/stations/station-facts.js";
import { isStationInfo, readStationInfo } from "../../../lib/formats/stations/station-info.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";
import { lines, resaved } from "../products/samples.js";

const YEAR_2010 = 55_197;
const INFO = lines(
  "*SITE  Station Name      Session Start      Session Stop       Ant Ht   HtCod  Ant N    Ant E    Antenna Type     Dome   Receiver Type",
  " sima  Concepción Ñuñoa  2009   1  0  0  0  2010   1 12  0  0   0.1000  DHARP   0.0200  -0.0300  SIM100           -----  SIM RECEIVER 1         ! moved",
  "# SIMA  Commented out    2009   1  0  0  0  9999 999  0  0  0   9.0000  DHARP   0.0000   0.0000  WRONG            NONE   WRONG",
  " SIMA  Concepción Ñuñoa  2010 001 12 00 00  9999 999 00 00 00  -0.0125  DHPAB   0.0000   0.0000  SIM200           DOME   --------------------",
);
const read = (text: string, name?: string) => readStationInfo(textSource(text, name), failOnWarning);

describe("readStationInfo", () => {
  const info = read(INFO);

  it("finds columns by their titles, and changes equipment at the given time", () => {
    expect([isStationInfo(INFO), info.sites]).toEqual([true, [{ station: "SIMA", description: "Concepción Ñuñoa" }]]);
    const files = ["test.txt"];
    expect(stationFactsAt([info], "SIMA", YEAR_2010 + 0.49)).toEqual({
      receiverType: "SIM RECEIVER 1",
      antennaType: "SIM100",
      eccentricityEnuM: [-0.03, 0.02, 0.1],
      files,
    });
    expect(stationFactsAt([info], "SIMA", YEAR_2010 + 0.5)).toEqual({
      antennaType: "SIM200",
      radome: "DOME",
      eccentricityEnuM: [0, 0, -0.0125],
      files,
    });
    expect(stationFactsAt([info], "SIMA", YEAR_2010 - 400)).toEqual({ files: [] });
  });

  it.each([1, 5, 9])("reads names that have slipped, with %i blanks before the antenna", (blanks) => {
    const slipped = INFO.replace("0.0000  SIM200      ", `0.0000${" ".repeat(blanks)}SIM200+CHOKE`);
    expect(read(slipped).equipment[1]).toMatchObject({ antennaType: "SIM200+CHOKE", radome: "DOME" });
  });

  it("lets the first file win, and a later one fill its gaps", () => {
    const other = read(INFO.replace("SIM200", "SIM300").replace("-".repeat(20), "SIM RECEIVER 2"), "other");
    expect(stationFactsAt([info, other], "SIMA", YEAR_2010 + 9)).toMatchObject({
      antennaType: "SIM200",
      receiverType: "SIM RECEIVER 2",
      files: ["other", "test.txt"],
    });
  });

  it("lets a later entry replace one that was never closed", () => {
    const unclosed = read(INFO.replace("2010   1 12  0  0", "9999 999  0  0  0"));
    expect(stationFactsAt([unclosed], "SIMA", YEAR_2010 + 9).antennaType).toBe("SIM200");
  });

  it.each([
    ["a slant height", "DHARP", "SLBGP", /code SLBGP/],
    ["a decimal comma", "0.1000", "0,1000", /Expected metres/],
    ["a day that the year lacks", "2009   1", "2009 366", /day of year/],
    ["a line out of its columns", " sima  ", " sima      ", /day of year/],
  ])("takes no height from %s, and says so", (_, before, after, cause) => {
    const { warnings, warn } = collectWarnings();
    const file = readStationInfo(textSource(INFO.replace(before, after)), warn);
    expect(stationFactsAt([file], "SIMA", YEAR_2010).eccentricityEnuM).toBeUndefined();
    expect(warnings).toMatchObject([{ line: 2, cause: expect.stringMatching(cause) }]);
  });

  it("reads it alike in any encoding and with any line ending", () => {
    const copies = [...resaved(INFO), INFO.replaceAll("\n", "\r"), INFO.replaceAll(" ", "\u00a0")].map((text) =>
      Buffer.from(text),
    );
    for (const bytes of [...copies, Buffer.from(INFO, "latin1"), Buffer.from(`\uFEFF${INFO}`, "utf16le")]) {
      expect(isStationInfo(bytes.toString("latin1"))).toBe(true);
      expect(readStationInfo({ name: "test.txt", bytes }, failOnWarning)).toEqual(info);
    }
  });

  it("survives damage", () =>
    expectSurvivesDamage(textSource(INFO), (source, warn) =>
      readStationInfo(source, warn).equipment.map(({ fromMjd, eccentricityEnuM }) => [fromMjd, eccentricityEnuM]),
    ));
});
