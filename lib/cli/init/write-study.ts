import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SETTINGS_FILE } from "../../study/settings/settings.js";
import { editorSchemaText, SCHEMA_FILE } from "../../study/settings/editor-schema.js";
import { settingsText } from "../../study/settings/settings-text.js";
import type { NewFile, Template } from "../../study/settings/settings-text.js";

export function studyFiles(template: Template): NewFile[] {
  return [
    { name: SETTINGS_FILE, text: settingsText(template) },
    { name: SCHEMA_FILE, text: editorSchemaText() },
    ...(template.files ?? []),
  ];
}

/** Whatever is there already, be it a link, stays as it is. Returns the paths of both kinds. */
export function writeNewFiles(folder: string, files: NewFile[]): { written: string[]; kept: string[] } {
  const paths = { written: [] as string[], kept: [] as string[] };
  for (const { name, text } of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(path, text, { flag: "wx" });
      paths.written.push(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      paths.kept.push(path);
    }
  }
  return paths;
}
