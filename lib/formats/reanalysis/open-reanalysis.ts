import { bytesAt, type Dataset, type RandomAccess } from "../netcdf/dataset.js";
import { openClassic } from "../netcdf/classic.js";
import { unreadable } from "../netcdf/faults.js";
import { openHdf5 } from "../netcdf/hdf5.js";
import { InputError, type Warn } from "../problem.js";
import { headText } from "../text/as-saved.js";
import { gridOf, type WeatherGrid } from "./grid.js";
import { containerOf } from "./recognise.js";
import { openTimeSeriesCsv } from "./time-series-csv.js";

const HEAD_BYTES = 4096;

async function openDataset(file: RandomAccess, warn: Warn): Promise<Dataset> {
  const { name } = file;
  switch (containerOf(headText(bytesAt(file, 0, HEAD_BYTES)))) {
    case "classic":
      return openClassic(file);
    case "hdf5":
      return openHdf5(file);
    case "csv":
      return openTimeSeriesCsv({ name, bytes: bytesAt(file, 0, file.size) }, warn);
    case "grib":
      throw new InputError({
        file: name,
        cause: "GRIB is not read.",
        remedy:
          'Download it as NetCDF: choose NetCDF4 on the Copernicus form, or "data_format": "netcdf" in a request. The command grib_to_netcdf of ecCodes converts it too.',
      });
    default:
      throw new InputError({
        file: name,
        cause: "This variant of NetCDF is not read.",
        remedy: "Convert it with nccopy -k nc4.",
      });
  }
}

/** Reads the coordinates and none of the values. Close the grid when done. */
export async function openReanalysis(file: RandomAccess, warn: Warn): Promise<WeatherGrid> {
  let dataset: Dataset | undefined;
  try {
    dataset = await openDataset(file, warn);
    return gridOf(dataset);
  } catch (error) {
    dataset?.close();
    throw unreadable(file.name, error);
  }
}
