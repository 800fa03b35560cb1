// TU Wien's VMF grids: four a day, and the heights at which they hold.
import type { VmfName } from "../formats/grids/vmf-sites.js";
import { withBuiltIn } from "./catalogue.js";
import type { FetchRun } from "./fetch-run.js";
import type { Refusal } from "./refusal.js";
import { candidatesFor, fileNameOf } from "./template.js";

const GRIDS: Record<VmfName, { epochs: string; orography: string }> = {
  vmf1: { epochs: "2.5x2/VMF1/VMF1_OP/{YYYY}/VMFG", orography: "orography_ell" },
  vmf3: { epochs: "1x1/VMF3/VMF3_OP/{YYYY}/VMF3", orography: "orography_ell_1x1" },
};
const HOURS = ["00", "06", "12", "18"];

/** The grids are told apart by their names, since several serve one day. */
async function obtainNamed(run: FetchRun, mjd: number, template: string, own?: string[]): Promise<void> {
  const wanted = { kind: "grid", mjd } as const;
  const templates = withBuiltIn(own, [template]);
  const names = candidatesFor(wanted, [template, ...templates], {}).map(({ url }) => fileNameOf(url));
  const isHeld = (): boolean =>
    run.local.filesFor(wanted).some(({ name }) => names.includes(name.replace(/\.gz$/, "")));
  const refusals: Refusal[] = [];
  if (!isHeld() && !(await run.tryFor(wanted, templates, refusals, isHeld))) run.miss(wanted, refusals);
}

/** A day needs the next midnight's grid too. */
export async function fetchGrids(run: FetchRun, model: VmfName, mjds: number[]): Promise<void> {
  if (mjds.length === 0) return;
  const { epochs, orography } = GRIDS[model];
  await obtainNamed(run, mjds[0], `{vmf}/station_coord_files/${orography}`);
  const days = new Set(mjds);
  await run.forEach([...new Set(mjds.flatMap((mjd) => [mjd, mjd + 1]))], async (mjd) => {
    for (const hour of days.has(mjd) ? HOURS : HOURS.slice(0, 1)) {
      const own = run.settings.urls?.grid?.map((template) => template.replaceAll("{HH}", hour));
      await obtainNamed(run, mjd, `{vmf}/trop_products/GRID/${epochs}_{YYYY}{MM}{DD}.H${hour}`, own);
    }
  });
}
