// What the program recorded of a study, a station or a day, as text.
import { inSpanish } from "gnss-vapor/browser";
import { html } from "npm:htl";
import type { FileUse } from "../../lib/solve-page/file-uses.js";
import { language, t } from "./language.js";

export const FILE_KINDS: Record<NonNullable<FileUse["kind"]>, string> = {
  observations: t("Observations", "Observaciones"),
  navigation: t("Broadcast orbits", "Órbitas transmitidas"),
  orbits: t("Orbits", "Órbitas"),
  clocks: t("Clocks", "Relojes"),
  biases: t("Signal biases", "Sesgos de las señales"),
  antennas: t("Antenna models", "Modelos de antena"),
  attitudes: t("Satellite attitudes", "Orientación de los satélites"),
  poles: t("Earth rotation", "Rotación terrestre"),
  loading: t("Ocean loading", "Carga oceánica"),
  ionosphere: t("Ionosphere maps", "Mapas de la ionosfera"),
  sinex: t("Coordinates and equipment", "Coordenadas y equipos"),
  "station-info": t("Equipment history", "Historial de equipos"),
  sites: t("Coordinates", "Coordenadas"),
  grid: t("Weather model grid", "Malla de un modelo meteorológico"),
  delays: t("Delays", "Retardos"),
  weather: t("Weather", "Meteorología"),
  reanalysis: t("Reanalysis", "Reanálisis"),
  references: t("Reference PW", "PW de referencia"),
  rain: t("Rain", "Lluvia"),
  soundings: t("Radiosondes", "Radiosondeos"),
};

/** A reason or a notice of the program, which is stored in English, in the reader's language. */
export function translated(message: string): string {
  return language === "es" ? inSpanish(message) : message;
}

/** Names with their values, one pair a line. A pair without a value is left out. */
export function factList(facts: readonly (readonly [label: string, value: string | Node | undefined])[]): HTMLElement {
  const line = ([label, value]: (typeof facts)[number]): HTMLElement =>
    html`<div>
      <dt>${label}</dt>
      <dd>${value}</dd>
    </div>`;
  return html`<dl class="facts">${facts.filter(([, value]) => value).map(line)}</dl>`;
}

export function noticeList(notices: readonly string[]): HTMLElement {
  const items = notices.map((notice) => html`<li>${translated(notice)}</li>`);
  return html`<ul class="notices" hidden=${items.length === 0}>
    ${items}
  </ul>`;
}
