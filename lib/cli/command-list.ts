import type { Command } from "commander";

export const COMMANDS: Record<string, string> = {
  pw: "Precipitable water from RINEX, delay and weather files",
  trend: "Trend and seasonal models of a PW series",
  qc: "Quality report of RINEX observations",
  edit: "Expand, cut, decimate, splice and convert RINEX observations",
  teqc: "qc and edit, with teqc's flags",
  metutil: "PW with the flags and output files of GAMIT's sh_metutil",
  positions: "Daily and combined coordinates, tied to a reference frame",
  init: "Start a study: write its study.yaml",
  fetch: "Download what a study lacks",
  process: "Solve a study's station-days",
  status: "What is solved, stale, failed or missing in a study",
  build: "Build a study's site",
  preview: "Serve a study's site, and refresh it when files arrive",
};

/** What each file in commands/ exports. */
export interface CommandModule {
  define(command: Command): void;
}
