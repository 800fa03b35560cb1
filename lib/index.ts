export * from "./time/calendar.js";
export * from "./time/gps-time.js";
export * from "./geodesy/ellipsoid.js";
export { aggregate, type Aggregate, type AggregationMethod, type AggregationOptions } from "./stats/aggregate.js";
export { autocorrelation, type Autocorrelation } from "./stats/autocorrelation.js";
export { anomalies, climatology, type Anomaly, type Normal } from "./stats/climatology.js";
export { comparePairs, pairSeries, type Comparison, type Pairs } from "./stats/compare.js";
export { meanDailyCycle, type CycleHour, type DailyCycleOptions } from "./stats/daily-cycle.js";
export type { Estimate } from "./stats/distributions.js";
export { durbinWatsonBounds, durbinWatsonZone, type DurbinWatsonBounds } from "./stats/durbin-watson/bounds.js";
export { durbinWatsonTestOfLine, type DurbinWatsonTest } from "./stats/durbin-watson/durbin-watson.js";
export { seasonalMannKendall, type MannKendall } from "./stats/mann-kendall.js";
export type { ChangePoint, LoggedChange } from "./stats/change-points/change-points.js";
export type { NoiseName } from "./stats/noise/models.js";
export { adjustedForMany } from "./stats/false-discovery.js";
export { rainCases, rainChances, rainSkill } from "./stats/rain/chance.js";
export { onsetComposite } from "./stats/rain/onset.js";
export { rainPeriods } from "./stats/rain/rain-periods.js";
export { differencesFrom } from "./stats/resolution.js";
export { toTimeSeries, type StepValue, type TimeSeries } from "./stats/series.js";
export type { Step } from "./stats/steps.js";
export { analyseTrend, type TrendAnalysis, type TrendOptions } from "./stats/trend/analyse.js";
export type { TrendModel } from "./stats/trend/model.js";
export { TREND_NOTES } from "./stats/trend/notes.js";
export { sunAndMoonM } from "./geodesy/sun-moon.js";
export { oceanLoadingModel, type OceanLoading } from "./geodesy/tides/ocean-loading.js";
export { poleTideEnuM } from "./geodesy/tides/pole-tide.js";
export { solidTideM } from "./geodesy/tides/solid-tide.js";
export { readAntex } from "./formats/products/antex.js";
export { readBiasSinex } from "./formats/products/bias-sinex.js";
export { findOceanLoading, readBlq, type LoadingFile } from "./formats/products/blq.js";
export { readClock } from "./formats/products/clock.js";
export { readDcb } from "./formats/products/dcb.js";
export { readErp } from "./formats/products/erp.js";
export { readIonex, verticalTecu, type IonosphereMaps } from "./formats/products/ionex.js";
export type { AntennaFile, BiasFile, ClockFile, OrbitFile, PoleFile } from "./formats/products/products.js";
export { readSp3 } from "./formats/products/sp3.js";
export { readSinex } from "./formats/stations/sinex.js";
export { knownPositionAt, stationFactsAt } from "./formats/stations/station-facts.js";
export { readStationInfo } from "./formats/stations/station-info.js";
export type { SinexFile, StationFile } from "./formats/stations/stations.js";
export { writeSinex, type SinexContent } from "./formats/stations/write-sinex.js";
export { analysePositions } from "./positions/analyse-positions.js";
export type { DaySolutions, FrameSettings, PositionAnalysis } from "./positions/positions.js";
export { buildIngredients, type StationInputs } from "./atmosphere/assemble/build-ingredients.js";
export { mergeDelays } from "./atmosphere/assemble/merge-delays.js";
export { WEATHER_CHOICES, type WeatherChoice } from "./atmosphere/choose-weather.js";
export {
  bevisMeanTemperatureK,
  CONVERSION_NAMES,
  CONVERSIONS,
  waterPerWetDelay,
  type ConversionName,
} from "./atmosphere/conversions.js";
export {
  FLAG,
  flagReasons,
  FLAGS,
  flagsIn,
  type ExcludedPeriod,
  type Flag,
  type FlagCode,
} from "./atmosphere/flags.js";
export { gmf } from "./atmosphere/gmf.js";
export { gpt, type GptWeather } from "./atmosphere/gpt.js";
export { zenithHydrostaticDelayMm } from "./atmosphere/hydrostatic.js";
export type { Ingredients } from "./atmosphere/ingredients.js";
export { hydrostaticMapping, wetMapping, type MappingCoefficients } from "./atmosphere/mapping.js";
export { niell } from "./atmosphere/niell.js";
export { acceptedPwMm, convertToPw, type PwOptions, type PwSeries } from "./atmosphere/precipitable-water.js";
export type { DelaySeries, WeatherSeries } from "./atmosphere/series.js";
export { MET_SOURCES, type ModelName, type WeatherModel } from "./atmosphere/weather-model.js";
export { readDelayFile } from "./formats/delays/delay-formats.js";
export { readZFile } from "./formats/delays/z-file.js";
export { readGridFile, type GridFile } from "./formats/grids/grid-files.js";
export { weatherModels } from "./formats/grids/models.js";
export type { StationPw } from "./formats/output/columns.js";
export { readPwOutput } from "./formats/output/read-back.js";
export { OUTPUT_FORMATS, writePw, type OutputFormat } from "./formats/output/write-pw.js";
export type { Ephemeris, NavigationFile } from "./formats/navigation/navigation.js";
export { readNavigation } from "./formats/navigation/read-navigation.js";
export { checkQuality, type QualityCheck, type QualitySettings } from "./quality/check-quality.js";
export { DEFAULT_QUALITY_LIMITS, qualityFlags, type QualityFlag, type QualityLimits } from "./quality/limits.js";
export { SatelliteOrbits } from "./quality/orbits.js";
export type { QualityDetail, QualityReport } from "./quality/report.js";
export { describeProblem, InputError, type Problem, type Warn } from "./formats/problem.js";
export type { Source } from "./formats/source.js";
export { readSources, unpack } from "./study/disk/read-files.js";
export type { Observations } from "./formats/rinex/observations.js";
export { readObservations } from "./formats/rinex/read-observations.js";
export { type DayProducts, prepareDayProducts } from "./estimate/day-products.js";
export { delaySeries } from "./estimate/delays.js";
export type { ProductFiles, StationDay } from "./estimate/inputs.js";
export { readOrbex } from "./formats/products/orbex.js";
export { joinDays } from "./estimate/join-days.js";
export { solveNetworkDay } from "./estimate/network/network.js";
export { solveStationDay } from "./estimate/ppp.js";
export { type EstimatorSettings, PRESETS } from "./estimate/settings.js";
export { type DayResult, type DaySolution, type NetworkResult, UnsolvableError } from "./estimate/solution.js";
export type { RainSeries, SoundingSummary } from "./atmosphere/series.js";
export { integrateSounding, soundingSeries, type SoundingLevel } from "./atmosphere/sounding.js";
export { readGhcnDaily } from "./formats/rain/ghcn-daily.js";
export { soundingsAtAntenna, type AntennaSounding } from "./stats/sounding-at-antenna.js";
export { readSoundings } from "./formats/soundings/soundings.js";
export { readPwSeries, readTable, type PwTable, type TableContents } from "./formats/tables/read-table.js";
export type { TableSettings } from "./formats/tables/settings.js";
export { readRinexMet } from "./formats/weather/rinex-met.js";
export { openPaths, openStudy } from "./study/open-study.js";
export type { Reporter } from "./study/reporter.js";
export { stationsOf } from "./study/results/links.js";
export { loadStation } from "./study/results/load-station.js";
export type { StationResults } from "./study/results/results.js";
export type { StudySettings } from "./study/settings/settings.js";
export { processStudy } from "./study/solve/process-study.js";
export type { Study } from "./study/study.js";
