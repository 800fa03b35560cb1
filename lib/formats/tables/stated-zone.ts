// The time zone that a table states for its times: in their headings, or in the lines above.
import { MS_PER_HOUR } from "../../time/calendar.js";
import { statedLongitudeDeg } from "./places.js";
import { findFacts, isFromInmet, linesAbove } from "./preamble.js";
import { labelOf, type Column, type Table } from "./table.js";
import { parseTimeZone, zoneMentionIn, type ZoneMention } from "./time-zone.js";

const ZONE_KEY = /^(time ?zone|tz|zona horaria|huso( horario)?|fuso( horario)?|(utc|gmt) offset)( h| hours)?$/;
const TALK_OF_TIME =
  /(?<![a-z])(times?|timestamps?|hours?|clock|dates?|horas?|hor[aá]rios?|fechas?|tiempo|reloj|utc|gmt)(?![a-z])/i;
/** The zone of "Exported 2021-03-01 14:05 UTC" is not the data's. */
const DATED_REMARK = /(?<![-+−–] ?\d?)\d\d?:\d\d/;

/** A number of hours with no sign is east of Greenwich only where the longitude agrees. */
function zoneOfValue(table: Table, value: string): ZoneMention {
  const hours = /^\d\d?(\.\d+)?$/.test(value) ? Number(value) : NaN;
  if (hours === 0 || Math.abs(hours - statedLongitudeDeg(table) / 15) < 3) {
    return { quote: value, zone: (clockMs) => clockMs - hours * MS_PER_HOUR };
  }
  return {
    quote: value,
    zone: parseTimeZone(value.replace(/\.0+$| ?h(ours|oras)?$/, "")) ?? zoneMentionIn(value)?.zone,
  };
}

function mentionsAbove(table: Table): ZoneMention[] {
  if (isFromInmet(table)) return [{ quote: "UTC", zone: parseTimeZone("UTC") }];
  const keyed = findFacts(table, ZONE_KEY).map(({ value }) => zoneOfValue(table, value));
  if (keyed.length > 0) return keyed;
  const remarks = linesAbove(table).filter(({ text }) => TALK_OF_TIME.test(text) && !DATED_REMARK.test(text));
  return remarks.flatMap(({ text }) => zoneMentionIn(text) ?? []);
}

/** Undefined when the table says nothing of it. */
export function statedZone(table: Table, columns: Column[]): ZoneMention | undefined {
  const inHeading = zoneMentionIn(columns.map(labelOf).join(" "));
  if (inHeading?.zone) return inHeading;
  const mentions = [...(inHeading ? [inHeading] : []), ...mentionsAbove(table)];
  // A clock that is called local is not UTC, whatever else is.
  return (
    mentions.find(({ zone, quote }) => zone && quote !== "UTC") ?? mentions.find(({ zone }) => !zone) ?? mentions[0]
  );
}
