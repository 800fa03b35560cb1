import { seededRandom, type Random } from "../../lib/simulate/random.js";
import { monthly } from "./made-series.js";

const white = (random: Random, length: number, sigma: number) => Array.from({ length }, () => sigma * random.normal());

export function ar1Noise(random: Random, length: number, phi: number, sigma: number) {
  let state = random.normal();
  return Array.from({ length }, () => sigma * (state = phi * state + Math.sqrt(1 - phi * phi) * random.normal()));
}

/** The terms of (1 − B)^(index/2), from the binomial series. */
export function powerLawResponse(length: number, index: number) {
  const response = [1];
  for (let k = 1; k < length; k++) response.push((response[k - 1] * (k - 1 - index / 2)) / k);
  return response;
}

export function flickerNoise(random: Random, length: number, sigma: number, whiteSigma = 0) {
  const [response, drive] = [powerLawResponse(length, -1), white(random, length, sigma)];
  return white(random, length, whiteSigma).map((sum, row) => {
    for (let k = 0; k <= row; k++) sum += response[k] * drive[row - k];
    return sum;
  });
}

export const NOISES = {
  white: (random: Random, length: number) => white(random, length, 2),
  "AR(1)": (random: Random, length: number) => ar1Noise(random, length, 0.5, 2),
  flicker: (random: Random, length: number) => flickerNoise(random, length, 2),
  "flicker with white": (random: Random, length: number) => flickerNoise(random, length, Math.SQRT2, Math.SQRT2),
};

/** Fifteen simulated years of months, with two harmonics. `signal` takes t, which is 1 in January 2010. */
export function noisyMonths(noise: keyof typeof NOISES, seed: number, signal: (t: number) => number = () => 0) {
  const errors = NOISES[noise](seededRandom(seed), 180);
  const season = (t: number) => 8 * Math.cos((Math.PI * t) / 6) + 3 * Math.sin((Math.PI * t) / 3);
  return monthly(180, (t) => 25 + season(t) + signal(t) + errors[t - 1]);
}
