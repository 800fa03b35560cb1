import type { AntennaCalibration, AntennaFile } from "../../formats/products/products.js";
import { baseName } from "../file-name.js";
import { UnsolvableError } from "../solution.js";

interface FoundAntenna {
  calibration: AntennaCalibration;
  file: AntennaFile;
}

export function firstAntenna(
  files: AntennaFile[],
  lookUp: (file: AntennaFile) => AntennaCalibration | undefined,
): FoundAntenna | undefined {
  for (const file of files) {
    const calibration = lookUp(file);
    if (calibration) return { calibration, file };
  }
  return undefined;
}

/** With its radome, else without. */
export function findReceiverAntenna(
  files: AntennaFile[],
  type: string,
  radome: string,
  notices: string[],
): FoundAntenna | undefined {
  if (type === "") return undefined;
  const exact = firstAntenna(files, (file) => file.receiver(type, radome));
  if (exact) return exact;
  const bare = firstAntenna(files, (file) => file.receiver(type, "NONE"));
  if (bare) notices.push(`No ANTEX file has ${type} with the radome ${radome}; the calibration for NONE is used.`);
  return bare;
}

/** An uncalibrated antenna shifts the delay by up to centimetres, so its day is refused unless the user accepts that. */
export function noCalibrationError(type: string): UnsolvableError {
  const remedy = "name the right antenna in study.yaml, station.info or the header (gnss-vapor edit).";
  const refusal =
    type === ""
      ? `The RINEX header's antenna type is blank. Please ${remedy}`
      : `No ANTEX file has the antenna "${type}". Add one that has it, or ${remedy}`;
  return new UnsolvableError(
    `${refusal} If it has no calibration, give --uncalibrated-antenna (in study.yaml, uncalibratedAntenna under estimator).`,
  );
}

/** The frame's generation in a name such as IGS14_2108, igb08.atx or igsR3_2077. */
export function generationOf(model: string | undefined): string | undefined {
  return /IG[SB]_?(\d\d|R3)/i.exec(model ?? "")?.[1].toUpperCase();
}

export function generationOfFile(antex: AntennaFile): string | undefined {
  return antex.isRelative ? "relative" : (generationOf(antex.model) ?? generationOf(baseName(antex.file)));
}

export function frameMismatchNotice(productModel: string | undefined, antex: AntennaFile): string[] {
  const wanted = generationOf(productModel);
  const given = generationOfFile(antex);
  if (!wanted || !given || wanted === given) return [];
  return [
    `The products were made with the antenna model ${productModel}, but ${antex.file} is of another frame, which can bias the delay by millimetres. Add the ANTEX file that they name.`,
  ];
}
