import { z } from "zod";
import { studySchema } from "./schema.js";

export const SCHEMA_FILE = "study.schema.json";

/** As much of JSON Schema as the comments in study.yaml draw on. */
export interface KeySchema {
  type?: string | string[];
  description?: string;
  enum?: string[];
  properties?: Record<string, KeySchema | undefined>;
}

/** The JSON schema of study.yaml. A section may be empty, as it is while all of its keys are commented out. */
export function editorSchema(): KeySchema {
  const schema = z.toJSONSchema(studySchema, { io: "input", target: "draft-7" }) as KeySchema;
  for (const section of Object.values(schema.properties ?? {})) {
    if (section?.type === "object") section.type = ["object", "null"];
  }
  return schema;
}

export function editorSchemaText(): string {
  return `${JSON.stringify({ title: "A gnss-vapor study", ...editorSchema() }, null, 2)}\n`;
}
