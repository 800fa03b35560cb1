// Loaded before a loader: it runs TypeScript, and lets a study's own loader import the package and its libraries.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { register as registerTypeScript } from "tsx/esm/api";
import { packagePath } from "../../study/package-files.js";

registerTypeScript({ tsconfig: false });
register(pathToFileURL(packagePath("dist", "loader-hooks.js")));
