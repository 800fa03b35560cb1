import type { StudyFile } from "../../study/settings/schema.js";
import { ignore, type Remarks, type TableLine } from "./table.js";

type Weather = NonNullable<StudyFile["weather"]>;

const MODELS: Record<string, Weather["model"]> = {
  UFL: "vmf1",
  GPT: "gpt",
  GP2: "gpt2",
  GPT2: "gpt2",
  GP3: "gpt3",
  GPT3: "gpt3",
};

/**
 * "Met obs source" lists sources in the order in which GAMIT tries them, as in RNX UFL GPT 50. UFL, the u-file, has
 * weather only where a VMF1 grid or list is in use.
 */
export function metSource(
  control: (TableLine & { words: string[] }) | undefined,
  hasGrid: boolean,
  remarks: Remarks,
): Weather {
  const words = control?.words.filter((word) => word !== "UFL" || hasGrid) ?? ["GPT"];
  const model = words.map((word) => MODELS[word]).find(Boolean);
  const source = words[0] === "RNX" ? "auto" : "model";
  if (control && !model) ignore(remarks, control, "its model has no counterpart: gpt is used");
  if (model && model !== "gpt")
    remarks.notes.push(`The ${model} weather model needs its files among the data. Or set model to gpt.`);
  if (source === "model")
    remarks.notes.push(
      "Weather comes from the model, as in sestbl. To use RINEX met files, as sh_metutil -m does, set source to auto.",
    );
  return { source, model: model ?? "gpt" };
}
