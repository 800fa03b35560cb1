// RTKLIB's convbin reads the same logs independently, and must find the same values.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { walkFrames } from "../../lib/formats/receiver/frames.js";
import { readObservations } from "../../lib/formats/rinex/read-observations.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import { msm, rtcm, rtcmFrame, signalAt, ubx } from "../support/receiver-logs.js";
import { referencePath } from "../support/reference-data.js";
import { runCli } from "../support/run-cli.js";
import { put } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

/** Each value and its loss-of-lock digit, by time, satellite and code. */
function valuesIn(bytes: Uint8Array) {
  const { tracks, epochSecond, epochFraction } = readObservations({ name: "out.rnx", bytes }, () => undefined);
  const found = new Map<string, { value: number; flags: number; isFirst: boolean }>();
  for (const { satellite, epochIndex, columns } of tracks) {
    for (const [code, { values, lossOfLock }] of columns) {
      const first = values.findIndex(Number.isFinite);
      epochIndex.forEach((epoch, row) => {
        const key = `${(epochSecond[epoch] + epochFraction[epoch]).toFixed(3)} ${satellite} ${code}`;
        if (values[row])
          found.set(key, { value: values[row], flags: Math.min(lossOfLock[row], 2), isFirst: row === first });
      });
    }
  }
  return found;
}

/** Checks every value that convbin gives, and returns the observables that it lacks somewhere. */
function expectAsConvbin(log: Uint8Array, rtcmDate?: string) {
  const folder = scratchFolder();
  const [path, out] = [put(folder, "log", log), join(folder, "convbin.obs")];
  const format = rtcmDate ? ["rtcm3", "-tr", rtcmDate.replaceAll("-", "/"), "00:00:00"] : ["ubx"];
  execFileSync("convbin", ["-r", ...format, "-v", "3.04", "-f", "7", "-od", "-os", "-o", out, path], {
    stdio: "ignore",
  });
  const ours = valuesIn(runCli(["edit", path, ...(rtcmDate ? ["--log-date", rtcmDate] : [])]).bytes);
  const theirs = [...valuesIn(readFileSync(out))];
  expect(theirs.length).toBeGreaterThan(30);
  expect(theirs.filter(([key, { value }]) => !(Math.abs(ours.get(key)!.value - value) < 0.002)).slice(0, 5)).toEqual(
    [],
  );
  // convbin also takes each signal's first phase, and in RTCM an open half cycle, for a loss of lock.
  const otherFlags = theirs.filter(([key, { flags, isFirst }]) => !isFirst && ours.get(key)!.flags !== flags);
  expect(otherFlags.length / theirs.length).toBeLessThan(0.001);
  for (const [key] of theirs) ours.delete(key);
  return [...new Set(Array.from(ours.keys(), (key) => key.replace(/\S+ (.)\d\d/, "$1")))].sort();
}

const realLog = (name: string) => gunzipSync(readFileSync(referencePath("formats", "receiver", `${name}.gz`)));

test.for([
  ["F9T-L2-5min.ubx", ["C C1P", "C D1P", "C L1P", "C S1P"]],
  ["pygpsdata_testobsdata.log", []],
] as const)("%s reads as in convbin, which lacks only noisy phases and BeiDou's B1C", ([name, lacking]) => {
  const log = realLog(name).subarray(0, 500_000);
  expectAsConvbin(log);
  // convbin drops a phase whose stated error is above 0.02 cycles. With those errors lowered it keeps them all.
  const trusted: Buffer[] = [];
  walkFrames(log, ({ type, payload }) => {
    if (type !== 0x0215) return;
    for (let at = 44; at < payload.length; at += 32) if (payload[at] < 15) payload[at] = 1;
    trusted.push(ubx(type, payload));
  });
  expect(expectAsConvbin(Buffer.concat(trusted))).toEqual(lacking);
});

test("RTCM among NMEA and UBX reads as in convbin", () => {
  expect(expectAsConvbin(realLog("pygpsdata-rtcm3.log"), "2022-02-08")).toEqual([]);
});

test("GMSD's log reads as in convbin, which keeps only BeiDou until those mistimed messages are taken out", () => {
  const log = realLog("GMSD7_20121014.rtcm3");
  expect(expectAsConvbin(log, "2012-10-14").filter((code) => code[0] === "C")).toEqual([]);
  const others: Buffer[] = [];
  walkFrames(log, ({ protocol, type, payload }) => {
    // QZSS's message now ends the epoch.
    if (type === 1117) payload[6] &= ~2;
    if (protocol === "rtcm" && type !== 1127) others.push(rtcmFrame(payload));
  });
  expect(expectAsConvbin(Buffer.concat(others), "2012-10-14")).toEqual([]);
});

test.for([4, 5, 6])("MSM%i, which no real log has, reads as in convbin", (level) => {
  const noon = gpsSecondFromMjd(mjdFromCivil(2024, 3, 2), 43_200);
  const epochs = [0, 1, 2, 3].flatMap((step) =>
    [
      [signalAt("G07", "1C", 21e6 + step), signalAt("G07", "2W", 21e6 + 4), signalAt("G19", "2W", 23e6)],
      [signalAt("R09", "1C", 20e6, { channel: -2 }), signalAt("R09", "2C", 20e6 - 7, { channel: -2 })],
      [signalAt("E11", "1C", 25e6, { isHalfCycleOpen: step === 2 }), signalAt("E11", "6C", 25e6 + 2)],
      [signalAt("C20", "2I", 24e6, { lockMs: step === 3 ? 100 : undefined })],
    ].map((signals, at) => msm(level, noon + step, signals, { isLast: at === 3 })),
  );
  const channel = rtcm(1020, [6, 9], [5, 5], [337, 0]);
  expect(expectAsConvbin(Buffer.concat([channel, ...epochs]), "2024-03-02")).toEqual([]);
});
