import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

// A zone far from UTC shows up any use of local time.
process.env.TZ = "America/Guayaquil";

/** Components name their imports as Framework wants them. */
const resolve = {
  alias: [
    { find: "gnss-vapor/browser", replacement: fileURLToPath(new URL("lib/browser.ts", import.meta.url)) },
    { find: /^npm:/, replacement: "" },
  ],
};

const SUITES_WITH_NEEDS = ["reference", "browser", "system"];

function suiteWithNeeds(name: string): TestProjectInlineConfiguration {
  return {
    resolve,
    test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 300_000, hookTimeout: 300_000 },
  };
}

export default defineConfig({
  test: {
    globalSetup: ["test/support/bundle-first.ts", "test/support/scratch-folder.ts"],
    maxWorkers: 2,
    projects: [
      {
        resolve,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SUITES_WITH_NEEDS.map((name) => `test/${name}/**`),
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      ...SUITES_WITH_NEEDS.map(suiteWithNeeds),
    ],
  },
});
