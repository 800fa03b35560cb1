// The Solve page's files: taking them in, saying what each is, and saying which are missing.
import { html } from "npm:htl";
import type { FileUse } from "../../lib/solve-page/file-uses.js";
import type { MissingFile } from "../../lib/solve-page/missing-files.js";
import { card } from "./cards.js";
import { FILE_KINDS } from "./facts.js";
import { setInput, type Input } from "./inputs.js";
import { formatDays, t, WORDS } from "./language.js";
import { table, type Column } from "./table.js";

export const SIMULATED_DAY = "simulated-day.zip";

async function filesBelow(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile)
    return [await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder gives its entries a batch at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesBelow))).flat());
  }
}

async function filesIn({ items }: DataTransfer): Promise<File[]> {
  const found = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesBelow(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}

/** Files and folders may be dropped anywhere on the page. New ones join those held, and replace any of their name. */
export function filesInput(simulatedDay: () => Promise<Blob>): Input<File[]> {
  const add = (files: File[]): void => {
    if (files.length === 0) return;
    const all = [...input.value.filter(({ name }) => name !== SIMULATED_DAY), ...files];
    setInput(input, [...new Map(all.map((file) => [file.name, file])).values()]);
  };
  const chooser = html<HTMLInputElement>`<input type="file" name="files" multiple />`;
  chooser.oninput = (event) => event.stopPropagation();
  chooser.onchange = () => {
    add([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  const simulate = async (): Promise<void> => setInput(input, [new File([await simulatedDay()], SIMULATED_DAY)]);
  const zone = html`<div class="drop-zone">
    <p>${t("Drop files or folders here", "Suelte aquí archivos o carpetas")}</p>
    <label>${t("Choose files", "Elegir archivos")}${chooser}</label>
    <button type="button" onclick=${simulate}>${t("Try a simulated day", "Probar un día simulado")}</button>
    <button type="button" onclick=${() => setInput(input, [])}>${t("Clear", "Vaciar")}</button>
  </div>`;
  const input: Input<File[]> = Object.assign(zone, { value: [] });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("dragging", type === "dragover");
      if (type === "drop") void filesIn(event.dataTransfer).then(add);
    });
  }
  return input;
}

export function usesCard(uses: FileUse[], input: Input<File[]>): HTMLElement {
  const title = t("What each file was taken for", "Qué es cada archivo");
  const removeButton = ({ path }: FileUse): HTMLElement => {
    const others = (): File[] => input.value.filter(({ name }) => name !== path);
    const label = `${t("Remove", "Quitar")} ${path}`;
    return html`<button
      type="button"
      class="link"
      aria-label=${label}
      title=${label}
      onclick=${() => setInput(input, others())}
    >
      ✕
    </button>`;
  };
  const columns: Column<FileUse>[] = [
    { label: t("File", "Archivo"), cell: ({ name }) => html`<span class="prose">${name}</span>` },
    {
      label: t("Taken for", "Se usa como"),
      cell: ({ kind }) => (kind ? FILE_KINDS[kind] : t("Not used", "No se usa")),
    },
    { label: WORDS.station, cell: ({ station }) => station ?? "" },
    { label: t("Dates", "Fechas"), cell: formatDays },
    { label: t("Remove", "Quitar"), numeric: true, cell: removeButton },
  ];
  return card({ name: "file-uses", title }, table({ title, columns, rows: uses, pageSize: 12 }));
}

export function missingCard(missing: MissingFile[]): HTMLElement {
  const title = t("What is still missing", "Qué falta todavía");
  const subtitle = t(
    "Download these and drop them here as they come. Most days can be solved without the optional ones, less accurately.",
    "Descárguelos y suéltelos aquí tal cual. Sin los opcionales casi todo día se resuelve, con menos exactitud.",
  );
  const link = (text: string, url: string): HTMLElement =>
    html`<a href=${url} target="_blank" rel="noreferrer">${text}</a>`;
  const mirrors = ({ urls }: MissingFile): HTMLElement =>
    html`<span class="file-links">${urls.slice(1).map((url) => link(new URL(url).host, url))}</span>`;
  const columns: Column<MissingFile>[] = [
    { label: t("Kind", "Tipo"), cell: ({ kind }) => FILE_KINDS[kind] },
    {
      label: t("Need", "Necesidad"),
      cell: ({ isNeeded }) => (isNeeded ? html`<b>${t("Needed", "Necesario")}</b>` : t("Optional", "Opcional")),
    },
    {
      label: t("Download", "Descargar"),
      cell: ({ name, urls }) => html`<span class="prose">${link(name, urls[0])}</span>`,
    },
    { label: t("Also at", "También en"), cell: mirrors },
  ];
  return card({ name: "missing-files", title, subtitle }, table({ title, columns, rows: missing, pageSize: 12 }));
}
