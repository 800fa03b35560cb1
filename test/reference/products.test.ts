// Real product files. Each expected value is the file's last record, or one named here, as the file prints it.
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readAntex } from "../../lib/formats/products/antex.js";
import { readBiasSinex } from "../../lib/formats/products/bias-sinex.js";
import { findOceanLoading, readBlq } from "../../lib/formats/products/blq.js";
import { readClock } from "../../lib/formats/products/clock.js";
import { readDcb } from "../../lib/formats/products/dcb.js";
import { readErp } from "../../lib/formats/products/erp.js";
import { readIonex, verticalTecu } from "../../lib/formats/products/ionex.js";
import { readSp3 } from "../../lib/formats/products/sp3.js";
import { summariseProduct } from "../../lib/formats/products/summary.js";
import { isoTime } from "../../lib/time/calendar.js";
import { gpsSecondFromMjd, nominalUnixMs } from "../../lib/time/gps-time.js";
import { expectNear } from "../support/expect-near.js";
import { referencePath } from "../support/reference-data.js";
import { referenceSource } from "../support/reference-source.js";
import { failOnWarning } from "../support/sources.js";

const M_PER_NS = 0.299792458;
const timeOf = (gpsSecond: number) => isoTime(nominalUnixMs(gpsSecond)).slice(0, 19);

/** Checks that the cases cover the folder, and that each file is recognised as its kind. */
function eachFile<Case>(
  folder: string,
  kind: string,
  cases: Record<string, Case>,
  check: (source: ReturnType<typeof referenceSource>, expected: Case) => void,
) {
  describe(`real ${kind} files`, () => {
    it("all have a case", () => expect(readdirSync(referencePath(folder)).sort()).toEqual(Object.keys(cases).sort()));
    it.each(Object.keys(cases))("%s", (name) => {
      const source = referenceSource(folder, name);
      expect(summariseProduct(Buffer.from(source.bytes.subarray(0, 65_536)).toString("latin1"))?.kind).toBe(kind);
      check(source, cases[name]);
    });
  });
}

// prettier-ignore
eachFile<[string, number, number, string, number[]]>("formats/sp3", "sp3", {
  "COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz": ["AIUB 2023-02-19T00:00:00", 289, 118, "J04", [-24187.29228, 34374.823919, 1687.037579, NaN]],
  "ESA0OPSRAP_20232390000_01D_15M_ORB.SP3.gz": ["ESOC 2023-08-27T00:00:00", 96, 54, "R16", [12118.265533, 5227.128127, 21836.237561, 18.130688]],
  "NGA0OPSRAP_20251850000_01D_15M_ORB.SP3.gz": ["NGA 2025-07-04T00:00:00", 96, 32, "G32", [4474.922603, -14819.252856, 21809.222078, -403.300278]],
  "Sta21114.sp3.gz": ["IAC 2020-06-25T00:00:00", 97, 121, "R26", [-12699.804671, 5258.96772, 21500.325395, -392.01683]],
  "co108870.sp3": ["IAPG 1997-01-05T00:00:00", 96, 24, "G31", [12643.975406, -8279.290432, 21696.788897, 152.087826]],
  "emr08874.sp3": ["EMR 1997-01-09T00:00:00", 96, 25, "G31", [14196.593456, -5966.253047, 21521.941252, 158.426871]],
  "igs15904.sp3": ["IGS 2010-07-01T00:00:00", 96, 32, "G32", [24669.573362, -7422.063705, -5325.411899, -28.330453]],
  "sio06492.sp3": ["SIO 1992-06-15T08:37:29", 148, 17, "G28", [13418.861531, -10140.983029, 20531.843378, NaN]],
}, (source, [title, epochs, count, satellite, last]) => {
  const { agency, gpsSecond, satellites } = readSp3(source, failOnWarning);
  expect([`${agency} ${timeOf(gpsSecond[0])}`, gpsSecond.length, satellites.size]).toEqual([title, epochs, count]);
  const { positionM, clockS } = satellites.get(satellite)!;
  expectNear([...positionM.slice(-3).map((valueM) => valueM / 1000), clockS.at(-1)! * 1e6], last, 1e-9);
});

// prettier-ignore
eachFile<[string, number, string?, string?, number?]>("formats/clk", "clock", {
  "COD0MGXFIN_20240900000_01D_30S_CLK_short.CLK.gz": ["COM IGS20", 29_038, "R26", "2024-03-30T11:59:30", -0.275678712894e-4],
  "COD20352.CLK": ["COD IGS14", 423, "R24", "2019-01-08T10:00:00", -0.175808940568e-3],
  "COD21925.CLK_05S": ["COD IGS14", 10, "G10", "2022-01-14T00:00:00", -0.292913533919e-3],
  "Exple_analysis_1_304.clk": ["USN IGS05", 1, "G16", "1994-07-14T20:59:00", -0.123456789012],
  "Exple_analysis_2_304.clk": ["IGS IGS14_1935", 2, "G02", "2017-03-11T00:00:00", 0.868606546478e-4],
  "IGS0OPSFIN_20261330000_90M_30S_CLK.CLK": ["IGS IGS20_2417", 5792, "G32", "2026-05-13T01:30:00", 5.091412570347e-5],
  "emr10491_truncated_200.clk": ["EMR", 4, "G23", "2000-02-14T00:10:00", 8.66622668673e-6],
  "igr21101_truncated_300.clk": ["IGS IGS14_2108", 4, "G20", "2020-06-15T00:00:00", 5.275077087744e-4],
  "igs15904.clk": ["IGS IGS05_1585", 360, "G32", "2010-07-01T00:55:00", -2.762406435746e-5],
  "jpl11456_truncated_200.clk": ["JPL", 0],
  "mit19044_truncated_300.clk": ["MIT IGS08_1887", 3, "G21", "2016-07-07T00:00:30", -0.527729164259e-3],
}, (source, [title, records, satellite, time, lastS]) => {
  const { agency, antennaModel = "", satellites } = readClock(source, failOnWarning);
  const count = [...satellites.values()].reduce((sum, { clockS }) => sum + clockS.length, 0);
  expect([`${agency} ${antennaModel}`.trim(), count]).toEqual([title, records]);
  if (!satellite) return;
  const { gpsSecond, clockS } = readClock(source, failOnWarning, satellite[0]).satellites.get(satellite)!;
  expect([timeOf(gpsSecond.at(-1)!), clockS.at(-1)]).toEqual([time, lastS]);
});

// prettier-ignore
eachFile("formats/erp", "erp", {
  "COD15007.ERP.Z": [9, 54751.5, 0.235933, 0.190432],
  "COM21684.ERP": [7, 59426, 0.245933, 0.381081],
  "WUM0MGXRAP_20200010000_01D_01D_ERP.ERP.gz": [1, 58849.5, 0.075668, 0.282526],
  "igs17127.erp": [7, 56234.5, 0.141038, 0.310783],
  "igs19P2082.erp": [7, 58824.5, 0.108639, 0.271073],
}, (source, expected) => {
  const { mjd, xArcsec, yArcsec } = readErp(source, failOnWarning);
  expectNear([mjd.length, mjd.at(-1)!, xArcsec.at(-1)!, yArcsec.at(-1)!], expected, 1e-12);
});

type BiasCase = [count: number, codes: string, biasNs: number, from?: string];

const checkBiases =
  (read: typeof readDcb) =>
  (source: Parameters<typeof read>[0], [count, codes, biasNs, from]: BiasCase) => {
    const { biases } = read(source, failOnWarning);
    const { satellite, code, referenceCode = "", biasM, fromGpsSecond } = biases.at(-1)!;
    const start = Number.isFinite(fromGpsSecond) ? timeOf(fromGpsSecond).slice(0, 10) : undefined;
    expect([biases.length, `${satellite} ${code} ${referenceCode}`.trim(), start]).toEqual([count, codes, from]);
    expect(biasM).toBeCloseTo(biasNs * M_PER_NS, 9);
  };

// prettier-ignore
eachFile<BiasCase>("formats/dcb", "dcb", {
  "P1C10810_RINEX.DCB.Z": [50, "R24 C1P C1C", -0.676, "2008-10-01"],
  "P1C11110.DCB": [31, "G32 C1W C1C", -1.201, "2011-10-01"],
  "P1C12011.DCB": [32, "G32 C1W C1C", 0.889, "2020-11-01"],
  "P1C1_ALL.DCB": [53, "R24 C1P C1C", 0.377],
  "P1P2_ALL.DCB": [52, "R24 C1P C2P", 0.282, "2010-06-23"],
  "P2C2.DCB": [26, "R24 C2P C2C", 2.038],
}, checkBiases(readDcb));

// prettier-ignore
eachFile<BiasCase>("formats/bias-sinex", "bias-sinex", {
  "CAS0MGXRAP_20190870000_01D_01D_DCB.BSX": [571, "J07 C1X C5X", 0.425, "2019-03-28"],
  "COD0OPSFIN_20261330000_01D_01D_OSB.BIA.gz": [696, "E36 L5X", -0.7674, "2026-05-13"],
  "CODE.BIA": [351, "E36 C5X", 10.0094, "2026-06-01"],
  "WHU0IGSFIN_20082790000_01D_01D_ABS.BIA.Z": [128, "G32 L2W", -8.328, "2008-10-05"],
}, checkBiases(readBiasSinex));

// prettier-ignore
eachFile<[number, string, number[]]>("formats/blq", "blq", {
  "IGS_FES2004.BLQ": [714, "CIBG", [0.00877, 0.00287, 0.0034, 155.9, -126.3, 23.7]],
  "OceanLoading.blq": [493, "GAMG", [0.00416, 0.00233, 0.00395, 126, 122.5, -5.4]],
}, (source, [count, station, m2]) => {
  const file = readBlq(source, failOnWarning);
  expect(file.sites.filter((site) => site.place && site.loading())).toHaveLength(count);
  const { amplitudeM, phaseDeg } = file.sites.findLast((site) => site.station === station)!.loading()!;
  expect([...amplitudeM, ...phaseDeg].map(([first]) => first)).toEqual(m2);
});

it.each([
  ["saopaulo-2023-007/FES2014b.blq.gz", "EESC", 0.00992],
  ["brus-cagz-2011-282-287/OLOAD_GO.BLQ.gz", "ABMF", 0.0109],
  ["bjfs-2020-001/IGS20_54.BLQ.gz", "AC23", 0.02009],
])("reads the irregular table in %s of %s", (path, station, m2M) => {
  expect(findOceanLoading([readBlq(referenceSource("days", path), failOnWarning)], station)?.amplitudeM[0][0]).toBe(
    m2M,
  );
});

// On the equator at 175° W, in the first map.
// prettier-ignore
eachFile<[string, number, number]>("formats/ionex", "ionex", {
  "CKMG0080.09I.gz": ["2009-01-09T00:00:00", 350_000, 23.9],
  "igrg3380.10i.gz": ["2010-12-05T00:00:00", 450_000, 30.6],
  "jplg0010.17i.gz": ["2017-01-02T00:00:00", 450_000, 31.5],
}, (source, [end, shellHeightM, tecu]) => {
  const maps = readIonex(source, failOnWarning);
  expect([maps.tecu.length, timeOf(maps.toGpsSecond), maps.shellHeightM]).toEqual([13, end, shellHeightM]);
  expect(verticalTecu(maps, maps.fromGpsSecond, 0, (-175 * Math.PI) / 180)).toBeCloseTo(tecu, 4);
});

// The upward offset of one antenna on its first frequency. In 2006, G02 was SVN 61.
// prettier-ignore
eachFile<[string | undefined, number, string?, string?]>("days/antex", "antex", {
  "beidou3_meo_igs14_scale.atx.gz": [undefined, 2.183, "C19", "C201"],
  "igs05_1525.atx.gz": ["IGS05_1525", 0.614],
  "igs08_1648.atx.gz": ["IGS08_1648", 0.7786],
  "igs08_1719.atx.gz": ["IGS08_1719", 0.7786],
  "igs08_1854_satellites_only.atx.gz": ["IGS08_1854", 0.7786],
  "igs14_1958.atx.gz": ["IGS14_1958", 0.7288],
  "igs20_2408_septentrio_receivers.atx.gz": ["IGS20_2408", 0.06848, "SEPALTUS_NR3"],
  "igs20_2417_gps_satellites.atx.gz": ["IGS20_2417", 0.68186],
  "igs20_2417_some_gps_gal_bds_qzss.atx.gz": ["IGS20_2417", 0.68186],
  "igs20_trim_gps_gal.atx.gz": ["IGS20_2405", 0.68186],
  "igs_pre1400.atx.gz": [undefined, 0],
}, (source, [model, offsetM, name = "G02", svn = name === "G02" ? "G061" : undefined]) => {
  const antex = readAntex(source, failOnWarning);
  const antenna = (svn ? antex.satellite(name, gpsSecondFromMjd(53_800)) : antex.receiver(name, "NONE"))!;
  expect([antex.model, antex.isRelative]).toEqual([model, source.name.includes("pre1400")]);
  if (svn) expect(antenna.svn).toBe(svn);
  expect(antenna.frequencies.get(name === "C19" ? "C01" : "G01")?.offsetM[2]).toBeCloseTo(offsetM, 9);
});

it.each([
  ["igs14_1958.atx.gz", "AOAD/M_T", [0.00066, -0.00053, 0.09184], 73 * 19],
  ["igs_pre1400.atx.gz", "ASH701945C_M", [0, 0, 0.11], undefined],
])("reads from %s the receiver antenna %s", (name, type, expectedM, gridSize) => {
  const antex = readAntex(referenceSource("days", "antex", name), failOnWarning);
  const { offsetM, patternM, azimuthPatternM } = antex.receiver(type, "NONE")!.frequencies.get("G01")!;
  expectNear(offsetM, expectedM, 1e-12);
  expect([patternM.length, azimuthPatternM?.length]).toEqual([19, gridSize]);
});
