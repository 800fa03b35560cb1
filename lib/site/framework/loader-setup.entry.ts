// Loaded before a loader: it runs TypeScript, and lets a study's own loader import the package and its libraries.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { register as registerTypeScript } from "tsx/esm/api";
import { packagePath } from "../../study/package-files.js";

// The study's folder is to its loaders what a project's root is in Framework's manual.
process.chdir(process.env.GNSS_VAPOR_STUDY ?? ".");
registerTypeScript({ tsconfig: false });
register(pathToFileURL(packagePath("dist", "loader-hooks.js")));
