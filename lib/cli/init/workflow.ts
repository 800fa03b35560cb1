import type { NewFile } from "../../study/settings/settings-text.js";

const WORKFLOW = `# Fetches new data, rebuilds the study and publishes it on GitHub Pages, daily and at every push.
# The study's folder must be the repository's root. In the repository's settings:
# - under Pages, choose GitHub Actions as the source;
# - add the variable GNSS_VAPOR_PACKAGE: gnss-vapor's git URL, or the path of a committed \`npm pack\` file;
# - for CDDIS, add the secrets EARTHDATA_USERNAME and EARTHDATA_PASSWORD (or EARTHDATA_TOKEN, which lasts 60 days);
# - for EarthScope, EARTHSCOPE_TOKEN, which expires too; for ERA5, CDSAPI_KEY.
# GitHub stops a public repository's schedule after 60 days without a commit. Start it again under Actions.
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
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - name: Install gnss-vapor
        env:
          PACKAGE: \${{ vars.GNSS_VAPOR_PACKAGE }}
        run: npm install --prefix "$RUNNER_TEMP/tool" "\${PACKAGE:?Set the repository variable GNSS_VAPOR_PACKAGE}"
      - uses: actions/cache/restore@v5
        with:
          # If study.yaml names another folder for downloads, change it here and below.
          path: |
            .gnss-vapor
            downloads
          key: study-\${{ github.run_id }}-\${{ github.run_attempt }}
          restore-keys: study-
      - name: Fetch and build
        env:
          CDSAPI_KEY: \${{ secrets.CDSAPI_KEY }}
          EARTHDATA_USERNAME: \${{ secrets.EARTHDATA_USERNAME }}
          EARTHDATA_PASSWORD: \${{ secrets.EARTHDATA_PASSWORD }}
          EARTHDATA_TOKEN: \${{ secrets.EARTHDATA_TOKEN }}
          EARTHSCOPE_TOKEN: \${{ secrets.EARTHSCOPE_TOKEN }}
        # Within the job's six hours, so that a long first run is saved and the next one goes on from it.
        timeout-minutes: 330
        run: |
          "$RUNNER_TEMP/tool/node_modules/.bin/gnss-vapor" build . --fetch --out "$RUNNER_TEMP/site"
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: |
            .gnss-vapor
            downloads
          key: study-\${{ github.run_id }}-\${{ github.run_attempt }}
      - name: Warn near GitHub's limits
        if: always()
        run: |
          megabytes() { du -smc "$@" 2>/dev/null | tail -n 1 | cut -f 1; }
          site=$(megabytes "$RUNNER_TEMP/site")
          cache=$(megabytes .gnss-vapor downloads)
          if [ "$site" -gt 800 ]; then
            echo "::warning::The site is $site MB, and Pages allows 1 GB. Split the study, or use another host."
          fi
          if [ "$cache" -gt 8000 ]; then
            echo "::warning::The cache is $cache MB, and GitHub keeps 10 GB. Shorten the study, or run it from cron."
          fi
      - uses: actions/upload-pages-artifact@v5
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
        uses: actions/deploy-pages@v5
`;

export const WORKFLOW_FILES: NewFile[] = [
  { name: ".github/workflows/publish.yml", text: WORKFLOW },
  { name: ".gitignore", text: "/downloads/\n/site/\n/node_modules/\n" },
];
