/* eslint-disable no-control-regex -- magic numbers are control characters */
const CONTAINERS = {
  classic: /^CDF[\x01\x02]/,
  cdf5: /^CDF\x05/,
  hdf5: /^\x89HDF\r?\n/,
  grib: /^GRIB[^]{3}[\x01\x02]/,
};
/* eslint-enable no-control-regex */

/**
 * The Copernicus store's time series name their columns as its NetCDF files name their variables, and so does xarray,
 * with `time` for the older files. Renamed, they are a user's table.
 */
export const TIME_SERIES_HEADINGS =
  /^(?!.*_pressure\b)(?=.*\bvalid[_ ]time\b|(?!.*ztd)(?=.*\bsp\b).*(?:^|[,;\t])"?time"?[,;\t])(?=.*\blatitude\b)(?=.*\blongitude\b).*(^|[,;\t]) *"?(sp|msl|t2m|d2m|tcwv?|tp|z|[uv]10)"? *([,;\t]|$)/im;

type Container = keyof typeof CONTAINERS | "csv";

/** From a file's start, one character a byte. */
export function containerOf(head: string): Container | undefined {
  if (TIME_SERIES_HEADINGS.test(head)) return "csv";
  return (Object.keys(CONTAINERS) as (keyof typeof CONTAINERS)[]).find((name) => CONTAINERS[name].test(head));
}

/** GRIB counts, so that it gets an answer. */
export function isReanalysis(head: string): boolean {
  return containerOf(head) !== undefined;
}
