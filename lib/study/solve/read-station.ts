import { describeProblem } from "../../formats/problem.js";
import type { Observations } from "../../formats/rinex/observations.js";
import { cutObservations, mergeObservations } from "../../formats/rinex/read-observations.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { gpsSecondFromMjd } from "../../time/gps-time.js";
import { daysBetween } from "../inventory/coverage.js";
import type { Days } from "../inventory/inventory.js";
import { correctHeaders } from "./correct-headers.js";
import type { Outcome, ObservedDays, StationJob } from "./day-job.js";
import type { InputReader } from "./input-reader.js";

/** A receiver whose clock runs ahead stamps midnight's epoch a little early. */
const CLOCK_SLACK_S = 0.1;
/** An epoch this far from any other, or from the file's middle, has a damaged date and brings no day with it. */
const [LONE_EPOCH_S, MAX_SPAN_S] = [3600, 366 * SECONDS_PER_DAY];

type StationData = Outcome & { observedDays: ObservedDays } & (
    { observations: Observations; notices: string[] } | { reason: string }
  );

function daysObserved({ epochSecond }: Observations): Days {
  const middle = epochSecond[epochSecond.length >> 1];
  const isNear = (second: number): boolean => Math.abs(second - middle) < MAX_SPAN_S;
  const near = epochSecond.filter(isNear);
  const isJoined = (second: number, epoch: number): boolean =>
    Math.min(second - (near[epoch - 1] ?? -Infinity), (near[epoch + 1] ?? Infinity) - second) <= LONE_EPOCH_S;
  return daysBetween(near.find(isJoined) ?? middle, near.findLast(isJoined) ?? middle);
}

/** A station's files as one set of observations for the day, with their headers put right. */
export function readStation(job: StationJob, mjd: number, reader: InputReader): StationData {
  const readings = job.observations.map((file) => ({ file, ...reader.read(file) }));
  const observedDays: ObservedDays = new Map();
  const outcome = {
    observedDays,
    problems: readings.flatMap(({ problems }) => problems),
    isTransient: readings.some(({ isTransient }) => isTransient),
  };
  const parts = readings.flatMap(({ file, content, isTransient }) => {
    if (!content) return [];
    if (!isTransient) observedDays.set(file.id, daysObserved(content));
    const part = cutObservations(
      content,
      gpsSecondFromMjd(mjd) - CLOCK_SLACK_S,
      gpsSecondFromMjd(mjd + 1) + CLOCK_SLACK_S,
    );
    return part.epochSecond.length > 0 ? [part] : [];
  });
  if (parts.length === 0) {
    const unread = readings.find(({ content }) => !content)?.problems.at(-1);
    return {
      ...outcome,
      reason: unread
        ? describeProblem(unread)
        : `${job.observations[0].name} has no epoch on this day. Add the day's file.`,
    };
  }
  const merged = mergeObservations(parts, (problem) => outcome.problems.push(problem));
  const { observations, notices } = correctHeaders(merged, job.knowledge.equipment);
  return { ...outcome, observations, notices: [...notices, ...job.knowledge.notices] };
}
