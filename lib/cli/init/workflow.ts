import type { NewFile } from "../../study/settings/settings-text.js";

const WORKFLOW = `# Fetches new data, rebuilds the study and publishes it on GitHub Pages, daily and at every push.
# The study's folder must be the repository's root. In the repository's settings:
# - under Pages, choose GitHub Actions as the source;
# - add the variable GNSS_VAPOR_PACKAGE: gnss-vapor's git URL, or the path of a committed \`npm pack\` file;
# - for archives that need a login, add the secrets EARTHDATA_TOKEN and EARTHSCOPE_TOKEN.
name: Publish

on:
  schedule:
    - cron: "17 5 * * *"
  push:
    branches: [main, master]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install gnss-vapor
        env:
          PACKAGE: \${{ vars.GNSS_VAPOR_PACKAGE }}
        run: npm install --prefix "$RUNNER_TEMP/tool" "\${PACKAGE:?Set the repository variable GNSS_VAPOR_PACKAGE}"
      - uses: actions/cache/restore@v4
        with:
          # If study.yaml names another folder for downloads, change it here and below.
          path: |
            .gnss-vapor
            downloads
          key: study-\${{ github.run_id }}-\${{ github.run_attempt }}
          restore-keys: study-
      - name: Fetch and build
        env:
          EARTHDATA_TOKEN: \${{ secrets.EARTHDATA_TOKEN }}
          EARTHSCOPE_TOKEN: \${{ secrets.EARTHSCOPE_TOKEN }}
        # Within the job's six hours, so that a long first run is saved and the next one goes on from it.
        timeout-minutes: 330
        run: |
          "$RUNNER_TEMP/tool/node_modules/.bin/gnss-vapor" build . --fetch --out "$RUNNER_TEMP/site"
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: |
            .gnss-vapor
            downloads
          key: study-\${{ github.run_id }}-\${{ github.run_attempt }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: \${{ runner.temp }}/site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
`;

export const WORKFLOW_FILES: NewFile[] = [
  { name: ".github/workflows/publish.yml", text: WORKFLOW },
  { name: ".gitignore", text: "/downloads/\n/site/\n/node_modules/\n" },
];
