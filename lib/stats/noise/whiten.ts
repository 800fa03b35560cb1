// A Kalman filter turns each value into what the earlier ones could not predict. It simply runs on through a gap.
import type { NoiseProcess } from "./process.js";

export interface NoisyColumns {
  /** Whole steps, ascending. */
  t: Float64Array;
  columns: Float64Array[];
  /** Each row's white variance, relative to the others'. All 1 unless given. */
  relativeVariances?: Float64Array;
}

export interface Whitened {
  /** The lower Cholesky factor of AᵀC⁻¹A, row by row, for the columns A and the process's covariance C. */
  factor: Float64Array;
  /** ln |C| */
  logDeterminant: number;
}

/** In place, on the lower triangle. It runs hundreds of times a fit, where a matrix library's objects would dominate. */
function cholesky(products: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = products[i * size + j];
      for (let k = 0; k < j; k++) rest -= products[i * size + k] * products[j * size + k];
      products[i * size + j] = i === j ? Math.sqrt(rest) : rest / products[j * size + j];
    }
  }
  return products;
}

export function whiten({ t, columns, relativeVariances }: NoisyColumns, process: NoiseProcess): Whitened {
  const { poles, gains, whiteVariance, isStationary } = process;
  const [terms, size] = [poles.length, columns.length];
  // The terms' covariance given the values so far, as a packed lower triangle; and each term's with the next value.
  const covariance = new Float64Array((terms * (terms + 1)) / 2);
  let [withValue, withNext] = [new Float64Array(terms), new Float64Array(terms)];
  for (let i = 0, at = 0; i < terms; i++) {
    for (let j = 0; j < terms; j++) {
      const atStart = (gains[i] * gains[j]) / (isStationary ? 1 - poles[i] * poles[j] : 1);
      withValue[i] += atStart;
      if (j <= i) covariance[at++] = atStart;
    }
  }
  const [states, products] = [new Float64Array(size * terms), new Float64Array(size * size)];
  const [predictions, surprises] = [new Float64Array(size), new Float64Array(size)];
  let logDeterminant = 0;

  for (let step = t[0], row = 0; row < t.length; step++) {
    // A step with no value has no precision, so it moves the state on and teaches nothing.
    let precision = 0;
    if (step >= t[row]) {
      let variance = whiteVariance * (relativeVariances ? relativeVariances[row] : 1);
      for (let i = 0; i < terms; i++) variance += withValue[i];
      precision = 1 / variance;
      logDeterminant += Math.log(variance);
      for (let i = 0; i < size; i++) {
        surprises[i] = columns[i][row] - predictions[i];
        const weighted = surprises[i] * precision;
        for (let j = 0; j <= i; j++) products[i * size + j] += weighted * surprises[j];
      }
      row++;
    }
    for (let column = 0; column < size; column++) {
      const weighted = surprises[column] * precision;
      let sum = 0;
      for (let j = 0, at = column * terms; j < terms; j++, at++)
        sum += states[at] = poles[j] * (states[at] + withValue[j] * weighted);
      predictions[column] = sum;
    }
    for (let i = 0, at = 0; i < terms; i++) {
      const learnt = withValue[i] * precision;
      const pole = poles[i];
      const gain = gains[i];
      let sum = 0;
      for (let j = 0; j <= i; j++, at++) {
        covariance[at] = pole * poles[j] * (covariance[at] - learnt * withValue[j]) + gain * gains[j];
        sum += covariance[at];
        withNext[j] += covariance[at];
      }
      withNext[i] = sum;
    }
    const spent = withValue;
    withValue = withNext;
    withNext = spent;
  }
  return { factor: cholesky(products, size), logDeterminant };
}
