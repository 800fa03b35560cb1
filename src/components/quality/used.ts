import { type SiteDayDetail, DROP_REASONS, type DropReason, type SiteStation } from "gnss-vapor/browser";
import { card } from "../cards/card.js";
import { factList, noticeList } from "../cards/facts.js";
import { formatNumber } from "../shell/format.js";
import { words } from "../text/quality.js";

/** The products, equipment and models of a day. */
export function usedCard(station: SiteStation, { quality, report }: SiteDayDetail): HTMLElement {
  const { used } = words();
  const products = report?.products;
  const dropped = (Object.keys(DROP_REASONS) as DropReason[]).flatMap((reason) => {
    const count = report?.dropped[DROP_REASONS[reason]];
    return count ? [`${used.dropReasons[reason]}: ${formatNumber(count, 0)}`] : [];
  });
  const facts = factList([
    [used.file, quality?.file],
    [used.receiver, report?.receiver ?? quality?.receiver],
    [used.antenna, report?.antenna ?? quality?.antenna],
    [used.antennaModel, report?.antennaModel],
    [used.satelliteAntennas, products?.antennaFiles.join(", ")],
    [used.products, products && `${products.agency}, ${products.frame}`],
    [used.orbits, (products ?? quality)?.orbitFiles.join(", ")],
    [used.clocks, products && `${products.clockFiles.join(", ") || "SP3"} (${products.clockIntervalS} s)`],
    [used.biases, products?.biasFiles.join(", ")],
    [used.atmosphere, report?.atmosphere],
    [used.loading, report && (report.hasOceanLoading ? used.applied : used.notApplied)],
    [used.observations, report && used.counts(report.observationsUsed, report.satellites, report.samplingS)],
    [used.dropped, dropped.join("; ")],
  ]);
  const notices = noticeList([...(report?.notices ?? []), ...(quality?.notes ?? [])]);
  return card({ name: "products-used", title: used.title, station: station.id }, [facts, notices]);
}
