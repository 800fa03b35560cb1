/** The usual step between ascending times, in their unit, and one that really occurs. 0 for a single time. */
export function medianStep(times: Float64Array): number {
  const steps = times.subarray(1).map((later, index) => later - times[index]);
  return steps.sort()[(steps.length - 1) >> 1] ?? 0;
}
