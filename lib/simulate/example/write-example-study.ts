import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { stringify } from "yaml";
import { InputError } from "../../formats/problem.js";
import { packageVersion } from "../../study/package-files.js";
import { PUBLISHED_PERIOD } from "../../thesis/stations.js";
import type { StudyFile } from "../../study/settings/schema.js";
import { SETTINGS_FILE } from "../../study/settings/settings.js";
import type { SimulatedFile } from "../gnss/simulate-day.js";
import { delayLines } from "./delay-file.js";
import { gnssFiles } from "./gnss-files.js";
import { SIMULATED_LABEL } from "./plan.js";
import { rainLines } from "./rain-file.js";
import { soundingLines } from "./sounding-file.js";
import { exampleStations, type ExampleStation } from "./station.js";
import { weatherLines } from "./weather-file.js";

const MANIFEST_FILE = ".example-files";
const SETTINGS_HEADING = `# ${SIMULATED_LABEL}. This example is generated; changes to it may be overwritten.\n`;

function settingsFile(stations: ExampleStation[]): SimulatedFile {
  const settings: StudyFile = {
    title: "Water vapour at seven SIRGAS stations",
    simulated: true,
    dates: PUBLISHED_PERIOD,
    overrides: Object.fromEntries(stations.map(({ station, place }) => [station, { name: place }])),
  };
  return { name: SETTINGS_FILE, text: SETTINGS_HEADING + stringify(settings) };
}

function seriesFiles(station: ExampleStation): SimulatedFile[] {
  const file = (folder: string, suffix: string, lines: string[]): SimulatedFile => ({
    name: `${folder}/${station.station}-simulated.${suffix}`,
    text: `${lines.join("\n")}\n`,
  });
  return [
    file("delays", "tro", delayLines(station)),
    ...(station.hasWeatherSensor ? [file("weather", "met", weatherLines(station))] : []),
    file("rain", "csv", rainLines(station)),
    file("soundings", "txt", soundingLines(station)),
  ];
}

function textAt(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}

function writeIfChanged(path: string, text: string): void {
  if (textAt(path) === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileAtomic.sync(path, text, { fsync: false });
}

/** The name of a bundled module holds a hash of its code, so this changes whenever the generator does. */
function generatorStamp(): string {
  return `${packageVersion()} ${basename(import.meta.url)}`;
}

/** The generator's stamp, and each file's name and size. */
function manifestOf(folder: string, names: string[]): string {
  const sizeOf = (name: string): number | undefined => statSync(join(folder, name), { throwIfNoEntry: false })?.size;
  return [generatorStamp(), ...names.map((name) => `${name} ${sizeOf(name)}`)].join("\n");
}

function isCurrent(folder: string): boolean {
  const manifest = textAt(join(folder, MANIFEST_FILE));
  const names = manifest
    ?.split("\n")
    .slice(1)
    .map((line) => line.split(" ")[0]);
  return manifest === manifestOf(folder, names ?? []);
}

/**
 * Writes the simulated study of the seven published stations. What is already right is left as it is, so that results
 * computed from it stay valid. A folder that holds another study is refused.
 */
export function writeExampleStudy(folder: string): void {
  const file = join(folder, SETTINGS_FILE);
  if (textAt(file)?.startsWith(SETTINGS_HEADING) === false)
    throw new InputError({
      file,
      cause: "The folder holds another study.",
      remedy: "Choose an empty folder for the example.",
    });
  if (isCurrent(folder)) return;
  const stations = exampleStations();
  // The settings come first, so that even half an example is labelled as simulated.
  const files = [settingsFile(stations), ...stations.flatMap(seriesFiles), ...gnssFiles(stations)];
  for (const { name, text } of files) writeIfChanged(join(folder, name), text);
  writeIfChanged(
    join(folder, MANIFEST_FILE),
    manifestOf(
      folder,
      files.map(({ name }) => name),
    ),
  );
}
