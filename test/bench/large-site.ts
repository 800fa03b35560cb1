// The site of 100 simulated stations with ten years of hourly delays, and the data that its Overview loads.
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range, sum } from "d3";
import { seededRandom } from "../../lib/simulate/random.js";
import { DAYS_PER_YEAR, isoTime, MS_PER_HOUR } from "../../lib/time/calendar.js";
import { launchChromium, serveSite, visit } from "../support/browser.js";
import { stationCode } from "../support/many-stations.js";
import { CLI_PATH } from "../support/run-cli.js";
import { filesIn } from "../support/site-files.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";

const STATIONS = 100;
const HOURS = Math.round(10 * DAYS_PER_YEAR * 24);
const START_MS = Date.UTC(2010, 0, 1);

function writeStudy(study: string) {
  mkdirSync(study);
  const times = range(HOURS).map((hour) => isoTime(START_MS + hour * MS_PER_HOUR));
  const overrides = range(STATIONS).map((index) => {
    const [station, random] = [stationCode(index), seededRandom(index + 1)];
    const ztdMm = (hour: number) =>
      2420 + 60 * Math.sin((2 * Math.PI * hour) / (24 * DAYS_PER_YEAR)) + 3 * random.normal();
    const rows = times.map((time, hour) => `${station},${time},${ztdMm(hour).toFixed(1)},2.0\n`);
    writeFileSync(join(study, `${station}.csv`), `station,time,ztd_mm,ztd_sigma_mm\n${rows.join("")}`);
    return [
      station,
      { position: { latDeg: -30 + 3 * Math.floor(index / 10), lonDeg: -70 + 3 * (index % 10), heightM: 100 } },
    ];
  });
  writeFileSync(
    join(study, "study.yaml"),
    JSON.stringify({ simulated: true, overrides: Object.fromEntries(overrides) }),
  );
}

async function overviewData(site: string) {
  const [{ url, server }, browser] = await Promise.all([serveSite(site), launchChromium()]);
  try {
    const { requested, faults } = await visit(browser, url, "index.html");
    if (faults.length > 0) throw new Error(faults.join("\n"));
    return requested.filter((path) => path.startsWith("data/"));
  } finally {
    await browser.close();
    server.close();
  }
}

export default function benchmarkLargeSite() {
  return inScratchFolder(async (folder) => {
    const [study, site] = [join(folder, "study"), join(folder, "site")];
    writeStudy(study);
    const builds = ["First", "Nothing changed"].map((name) => {
      const { seconds, peakMb } = measure(process.execPath, [CLI_PATH, "build", study, "--out", site]);
      return [name, seconds.toFixed(1), Math.round(peakMb)];
    });
    const megabytes = (paths: string[]) => sum(paths, (path) => statSync(join(site, path)).size) / 1e6;
    const table = markdownTable(
      [`Build of ${STATIONS} stations, ${HOURS} hours each`, "Seconds", "Largest process, MB"],
      builds,
    );
    const sizes = `The site is ${megabytes(filesIn(site)).toFixed(0)} MB. Its Overview loads ${megabytes(await overviewData(site)).toFixed(2)} MB of data.`;
    return `${table}\n\nA build is three processes at a time: the command, Framework and a loader. ${sizes}`;
  });
}
