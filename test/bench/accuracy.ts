// The tables of docs/method/accuracy.md.
import { midnightErrorsMm } from "../support/centred-day.js";
import {
  difference,
  fiveStationDay,
  longArcFixes,
  pairErrorsMm,
  realCase,
  realCases,
  referenceDelays,
  solveCase,
  summarise,
  withCorruptClocks,
  withGalileo,
} from "../support/real-cases.js";
import { rms } from "../support/simulated-day.js";
import { inScratchFolder, markdownTable } from "./support/measure.js";

const NETWORK = ["--mode", "network"];
const TIED = [...NETWORK, "--tie-to-clocks"];
const reference = referenceDelays();

function againstReferences() {
  const rows = realCases()
    .filter((one) => one.max_rms_mm)
    .flatMap((one) => {
      const [standard, gps, gamit] = [[], ["--systems", "G"], ["--preset", "gamit"]].map(
        (flags) => solveCase(withGalileo(one), flags).delays,
      );
      const errorsOf = (delays: typeof standard, station: string) =>
        summarise(difference(delays.get(station)!, reference.get(station)!));
      return [...standard.keys()].map((station) => ({
        station,
        standard: errorsOf(standard, station),
        gps: errorsOf(gps, station),
        gamit: errorsOf(gamit, station),
      }));
    });
  const meanRms = (preset: "standard" | "gps" | "gamit") =>
    (rows.reduce((sum, row) => sum + row[preset].rmsMm, 0) / rows.length).toFixed(2);
  return markdownTable(
    ["Station", "Epochs", "Bias", "RMS", "RMS, GPS alone", "RMS, preset gamit"],
    [
      ...rows.map(({ station, standard, gps, gamit }) => [
        station,
        standard.count,
        standard.biasMm.toFixed(1),
        standard.rmsMm.toFixed(1),
        gps.rmsMm.toFixed(1),
        gamit.rmsMm.toFixed(1),
      ]),
      ["Mean", "", "", meanRms("standard"), meanRms("gps"), meanRms("gamit")],
    ],
  );
}

function constellationsAgainstGps() {
  const days = {
    "bor1-2024-035": "ER",
    "bor1-2024-035-grg": "ERC",
    "esbc-2020-177": "ER",
    "esbc-2020-177-code": "ERC",
    "saopaulo-2023-007": "ER",
    "ohi3-reun-2016-005": "ERC",
    "bjfs-2020-001": "R",
  };
  const rows = Object.entries(days).flatMap(([folder, systems]) => {
    const solveWith = (system: string) => solveCase(withGalileo(realCase(folder)), ["--systems", system]);
    const [gps, ...others] = [..."GERC"].map((system) =>
      `G${systems}`.includes(system) ? solveWith(system) : undefined,
    );
    return [...gps!.delays].map(([station, gpsMm]) => [
      `${station}, ${folder}`,
      ...others.map((other) => {
        if (!other?.delays.has(station)) return "";
        const differencesMm = difference(other.delays.get(station)!, gpsMm);
        const { count, biasMm, rmsMm } = summarise(differencesMm);
        const formalMm = rms(
          [...differencesMm.keys()].map((time) =>
            Math.hypot(...[gps!, other].map(({ sigmas }) => sigmas.get(station)!.get(time)!)),
          ),
        );
        return `${biasMm.toFixed(1)}, ${rmsMm.toFixed(1)} (${formalMm.toFixed(1)})${count < 200 ? `, ${Math.round(count / 12)} h` : ""}`;
      }),
    ]);
  });
  return markdownTable(["Less GPS: bias, RMS (formal)", "Galileo", "GLONASS", "BeiDou"], rows);
}

function twoCentres() {
  const pairs = [
    ["bor1-2024-035", "bor1-2024-035-grg"],
    ["esbc-2020-177", "esbc-2020-177-code"],
  ];
  const choices = ["G", "G,E", "G,E,R", "G,E,R,C"];
  const rmsMm = (folders: string[], systems: string) => {
    const [a, b] = folders.map((folder) => [...solveCase(realCase(folder), ["--systems", systems]).delays.values()][0]);
    return summarise(difference(a, b)).rmsMm.toFixed(2);
  };
  return markdownTable(
    ["CODE against CNES/CLS", ...choices],
    pairs.map((folders) => [folders[0], ...choices.map((systems) => rmsMm(folders, systems))]),
  );
}

function midnights() {
  const errors = midnightErrorsMm();
  const [stepMm, fromCentredMm] = (["stepMm", "fromCentredMm"] as const).map((key) =>
    rms(errors.map((error) => error[key])).toFixed(1),
  );
  return `At ${errors.length} midnights the step is ${stepMm} mm RMS, and the series is ${fromCentredMm} mm RMS from a centred adjustment.`;
}

function networksAgainstSingleStations() {
  const networks = [
    ["brus-cagz-2011-282-287", fiveStationDay()],
    ["nl-zimm-2021-001"],
    ["saopaulo-2023-007"],
    ["ohi3-reun-2016-005"],
  ] as [string, string[]?][];
  const rows = networks.map(([folder, paths]) => {
    const [single, free, tied] = [[], NETWORK, TIED].map((flags) => solveCase(realCase(folder), flags, paths));
    const byStation = ({ delays }: typeof single) =>
      [...delays]
        .map(
          ([station, series]) =>
            `${station} ${summarise(difference(series, single.delays.get(station)!)).rmsMm.toFixed(1)}`,
        )
        .join(", ");
    const { fixed, total } = longArcFixes(free.log);
    return [folder, `${fixed} of ${total}`, byStation(free), byStation(tied)];
  });
  return markdownTable(["Network", "Long arcs fixed", "RMS from PPP", "The same, tied to the clocks"], rows);
}

function stationPairs() {
  const [single, network] = [[], NETWORK].map((flags) =>
    pairErrorsMm(solveCase(realCase("saopaulo-2023-007"), flags).delays, reference),
  );
  const cells = (pairs: typeof single) =>
    [...pairs.map(({ rmsMm }) => rmsMm), Math.hypot(...pairs.map(({ rmsMm }) => rmsMm)) / Math.sqrt(pairs.length)].map(
      (mm) => mm.toFixed(1),
    );
  return markdownTable(
    ["Mode", ...single.map(({ pair }) => pair), "All pairs"],
    [
      ["ppp", ...cells(single)],
      ["network", ...cells(network)],
    ],
  );
}

function corruptClocks(folder: string) {
  const [sound, corrupt] = [fiveStationDay(), withCorruptClocks(fiveStationDay(), folder)].map(
    (paths) => solveCase(realCase("brus-cagz-2011-282-287"), NETWORK, paths).delays,
  );
  const largestMm = Math.max(
    ...[...sound].map(([station, series]) => summarise(difference(series, corrupt.get(station)!)).maxMm),
  );
  return `Errors of up to 6 m in the satellite clocks move the network's ZTD by ${largestMm.toFixed(2)} mm at most.`;
}

export default async function accuracyBenchmark() {
  return [
    againstReferences(),
    constellationsAgainstGps(),
    twoCentres(),
    midnights(),
    networksAgainstSingleStations(),
    stationPairs(),
    await inScratchFolder(corruptClocks),
  ].join("\n\n");
}
