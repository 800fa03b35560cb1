const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Golden-section search for the one minimum between two ends, which are never evaluated. */
export function minimise(cost: (x: number) => number, low: number, high: number, tolerance: number): number {
  let [left, right] = [high - GOLDEN_SHARE * (high - low), low + GOLDEN_SHARE * (high - low)];
  let [leftCost, rightCost] = [cost(left), cost(right)];
  while (high - low > tolerance) {
    if (leftCost < rightCost) {
      [high, right, rightCost] = [right, left, leftCost];
      left = high - GOLDEN_SHARE * (high - low);
      leftCost = cost(left);
    } else {
      [low, left, leftCost] = [left, right, rightCost];
      right = low + GOLDEN_SHARE * (high - low);
      rightCost = cost(right);
    }
  }
  return leftCost < rightCost ? left : right;
}

interface Probe {
  x: number;
  cost: number;
}

/** How far from the first probe the parabola through all three has its vertex. */
function towardsVertex(from: Probe, second: Probe, third: Probe): number {
  const [a, b] = [second.x - from.x, third.x - from.x];
  const [riseA, riseB] = [second.cost - from.cost, third.cost - from.cost];
  return (riseA * b * b - riseB * a * a) / (2 * (riseA * b - riseB * a));
}

/** A vertex is believed when the probes that gave it lie within this many tolerances. */
const TRUSTED_TOLERANCES = 40;
const NEGLIGIBLE_DEVIANCE = 1e-4;

/**
 * The least of a smooth deviance that is dear to evaluate: the best node of an ascending grid, refined by parabolas.
 * A best node at an end of the grid stands, unless the deviance falls just inside it.
 */
export function minimiseOnGrid(deviance: (x: number) => number, grid: readonly number[], tolerance: number): number {
  const probes = grid.map((x): Probe => ({ x, cost: deviance(x) }));
  for (let [lastMove, moveBefore] = [Infinity, Infinity]; ;) {
    const at = probes.reduce((least, { cost }, index) => (cost < probes[least].cost ? index : least), 0);
    const best = probes[at];
    const [low, high] = [probes[at - 1] ?? best, probes[at + 1] ?? best];
    const wider = high.x - best.x > best.x - low.x ? high.x - best.x : low.x - best.x;
    const isFlat = !(Math.max(low.cost, high.cost) - best.cost > NEGLIGIBLE_DEVIANCE);
    if (isFlat || Math.abs(wider) < 1.5 * tolerance) return best.x;

    const [, second, third] = probes.toSorted((a, b) => Math.abs(a.x - best.x) - Math.abs(b.x - best.x));
    let move = towardsVertex(best, second, third);
    const isInside = best.x + move > low.x && best.x + move < high.x;
    if (isInside && Math.abs(move) < tolerance && Math.abs(third.x - best.x) < TRUSTED_TOLERANCES * tolerance)
      return best.x + move;
    if (low === best || high === best) move = Math.sign(wider) * tolerance;
    // Parabolas can creep up on the minimum from one side, so moves that do not shrink give way to a golden section.
    else if (!isInside || Math.abs(move) > moveBefore / 2) move = (1 - GOLDEN_SHARE) * wider;
    else if (Math.abs(move) < tolerance) move = Math.sign(wider) * tolerance;
    [moveBefore, lastMove] = [lastMove, Math.abs(move)];
    probes.splice(move > 0 ? at + 1 : at, 0, { x: best.x + move, cost: deviance(best.x + move) });
  }
}
