import type { Provenance } from "gnss-vapor/browser";
import { card } from "../cards/card.js";
import { factList } from "../cards/facts.js";
import { words } from "../text/downloads.js";

const FILES_NAMED = 3;

function settingsText(settings: object | undefined): string | undefined {
  const entries = Object.entries(settings ?? {}).filter(([, value]) => String(value) !== "");
  return entries
    .map(([key, value]) => `${key}: ${typeof value === "object" ? JSON.stringify(value) : value}`)
    .join(" · ");
}

function filesText(names: string[]): string {
  return names.length > FILES_NAMED
    ? words().manyFiles(names.length, names[0], names[names.length - 1])
    : names.join(", ");
}

export function provenanceCard({ generator, weather, estimator, inputs }: Provenance): HTMLElement {
  const { provenance, program, weatherSettings, estimatorSettings, kinds } = words();
  const files = Object.entries(inputs).map(
    ([kind, names]) => [kinds[kind as keyof typeof inputs], filesText(names)] as const,
  );
  const facts = factList([
    [program, generator],
    [weatherSettings, settingsText(weather)],
    [estimatorSettings, settingsText(estimator)],
    ...files,
  ]);
  return card({ name: "provenance", title: provenance }, facts);
}
