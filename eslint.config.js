import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { PAGE_GLOBALS, pageCells } from "./scripts/page-cells.js";

const BROWSER_SAFE = [
  "lib/{time,geodesy,atmosphere,stats,formats,quality,estimate,solve-page}/**",
  "lib/site/{contract,pages}/**",
  "src/**",
];
const NO_NODE = { regex: "^node:", message: "This code runs in the browser." };

export default defineConfig(
  { ignores: ["dist", "site", "**/.observablehq", "**/.gnss-vapor"] },
  js.configs.recommended,
  tseslint.configs.strict,
  tseslint.configs.stylistic,
  {
    rules: { eqeqeq: ["error", "smart"], "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", { max: 400 }],
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["{src,lib}/**/*.md"], processor: pageCells },
  {
    files: ["**/*.md/*.js"],
    languageOptions: { globals: PAGE_GLOBALS },
    // Cells come in any order. One may be a bare expression, or define a name that Framework or the browser has.
    rules: {
      "no-useless-assignment": "off",
      "@typescript-eslint/no-unused-expressions": "off",
      "no-redeclare": ["error", { builtinGlobals: false }],
    },
  },
  {
    files: BROWSER_SAFE,
    rules: {
      "no-restricted-imports": ["error", { patterns: [NO_NODE] }],
      "no-restricted-globals": [
        "error",
        { name: "Buffer", message: 'Browsers lack it. Import it from "buffer", which in Node is the same one.' },
        ...["process", "require", "global"].map((name) => ({ name, message: NO_NODE.message })),
      ],
    },
  },
);
