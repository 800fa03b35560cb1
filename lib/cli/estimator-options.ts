// The flags of the commands that solve RINEX days. None has a default here, so that study.yaml's values show through.
import { type Command, InvalidArgumentError, Option } from "commander";
import { PRESETS } from "../estimate/settings.js";
import { SYSTEM_LETTERS, type SystemLetter, wantedSystems } from "../estimate/systems.js";
import { MAPPINGS, MAX_CUTOFF_DEG, MAX_SAMPLING_S, MODES, type StudySettings } from "../study/settings/settings.js";
import { numberBetween, threadsOption, wholeNumberBetween } from "./option-values.js";

type Estimator = NonNullable<StudySettings["estimator"]>;

export interface EstimatorFlags extends Pick<
  Estimator,
  | "preset"
  | "mode"
  | "systems"
  | "mapping"
  | "exclude"
  | "secondOrderIonosphere"
  | "uncalibratedAntenna"
  | "tieToClocks"
  | "fixAmbiguities"
> {
  sampling?: number;
  cutoff?: number;
  threads?: number;
}

function addSatellites(list: string, before: string[] = []): string[] {
  const satellites = list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => {
      const [, system, number] = /^([GRECJIS]?)(\d\d?)$/.exec(name.toUpperCase()) ?? [];
      if (!number) throw new InvalidArgumentError("Write satellites as in G04,G18.");
      return (system || "G") + number.padStart(2, "0");
    });
  return [...before, ...satellites];
}

function parseSystems(list: string): SystemLetter[] {
  const letters = list.toUpperCase().replace(/[\s,+]/g, "");
  const systems = SYSTEM_LETTERS.filter((letter) => letters.includes(letter));
  if (systems.length === 0 || systems.length < new Set(letters).size)
    throw new InvalidArgumentError("Write letters as in G,E: G is GPS, E Galileo, R GLONASS and C BeiDou.");
  return systems;
}

export function addEstimatorOptions(command: Command): Command {
  const { cutoffDeg, samplingS, mapping } = PRESETS.standard;
  return command
    .optionsGroup("Estimator:")
    .addOption(
      new Option("--preset <name>", "standard (default), or GAMIT's knots and mapping").choices(Object.keys(PRESETS)),
    )
    .addOption(new Option("--mode <mode>", "each station alone (default), or all of a day together").choices(MODES))
    .addOption(
      new Option("--mapping <name>", `mapping function (default: ${mapping}); VMF needs its grid files`).choices(
        MAPPINGS,
      ),
    )
    .option(
      "--systems <letters>",
      `G (GPS), E (Galileo), R (GLONASS), C (BeiDou) (default: ${[...wantedSystems({})].join()})`,
      parseSystems,
    )
    .option("--cutoff <degrees>", `lowest elevation (default: ${cutoffDeg})`, numberBetween(0, MAX_CUTOFF_DEG))
    .option(
      "--sampling <seconds>",
      `least spacing of the epochs that are used (default: ${samplingS})`,
      wholeNumberBetween(1, MAX_SAMPLING_S),
    )
    .option("--exclude <satellites>", "satellites to leave out: G04,G18", addSatellites)
    .option("--second-order-ionosphere", "correct for it, from an IONEX file")
    .option("--uncalibrated-antenna", "solve days whose antenna has no calibration, and flag their rows")
    .option("--tie-to-clocks", "network mode: take the absolute delay from the precise clocks")
    .option("--no-fix-ambiguities", "keep the float solution")
    .addOption(threadsOption());
}

export function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

export function settingsFromFlags(flags: EstimatorFlags): StudySettings {
  const { preset, mode, systems, mapping, exclude, secondOrderIonosphere, uncalibratedAntenna, tieToClocks } = flags;
  const named = { preset, mode, systems, mapping, exclude, secondOrderIonosphere, uncalibratedAntenna, tieToClocks };
  // Commander reports true for a --no- flag that was not given.
  const fixAmbiguities = flags.fixAmbiguities === false ? false : undefined;
  return {
    estimator: withoutUndefined({ ...named, fixAmbiguities, samplingS: flags.sampling, cutoffDeg: flags.cutoff }),
  };
}
