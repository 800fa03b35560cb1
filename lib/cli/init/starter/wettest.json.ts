// A data loader: what it prints becomes wettest.json, which pages read with FileAttachment.
// It is a program that every build and preview runs, in the study's folder, once the days are solved.
import { max } from "d3";
import { acceptedPwMm, convertToPw, loadStation, openStudy, stationsOf } from "gnss-vapor";

// Messages go to stderr, since stdout is the file. The build has already warned of faults in the data.
const study = await openStudy(".", { tell: console.error, warn: () => undefined });
const wettest: Record<string, number | undefined> = {};
for (const station of stationsOf(study)) {
  const { ingredients } = await loadStation(study, station);
  if (ingredients) wettest[station] = max(acceptedPwMm(convertToPw(ingredients, study.settings.weather)));
}
process.stdout.write(JSON.stringify(wettest));
