import type { GridFile } from "../../formats/grids/grid-files.js";
import type { NavigationFile } from "../../formats/navigation/navigation.js";
import type { LoadingFile } from "../../formats/products/blq.js";
import type { IonosphereMaps } from "../../formats/products/ionex.js";
import type {
  AntennaFile,
  AttitudeFile,
  BiasFile,
  ClockFile,
  OrbitFile,
  PoleFile,
} from "../../formats/products/products.js";
import type { Observations } from "../../formats/rinex/observations.js";
import type { SinexFile, StationFile } from "../../formats/stations/stations.js";

/** What each kind of input holds, once it is read. */
export interface Contents {
  observations: Observations;
  navigation: NavigationFile;
  orbits: OrbitFile;
  clocks: ClockFile;
  antennas: AntennaFile;
  attitudes: AttitudeFile;
  poles: PoleFile;
  biases: BiasFile;
  loading: LoadingFile;
  ionosphere: IonosphereMaps;
  sinex: SinexFile;
  "station-info": StationFile;
  grid: GridFile;
}

export type InputKind = keyof Contents;
