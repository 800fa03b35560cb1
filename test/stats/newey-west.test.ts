import { expect, test } from "vitest";
import { fitLeastSquares } from "../../lib/stats/least-squares.js";
import { neweyWestError } from "../../lib/stats/newey-west.js";

test("the error of a mean weighs the residuals' products by 2/3 at lag 1 and 1/3 at lag 2", () => {
  // The residuals are −3, −1, −2, 1, 0, 5: their products sum to 40, 3 and 10 at lags 0, 1 and 2.
  const fit = fitLeastSquares(Array(6).fill([1]), Float64Array.of(1, 3, 2, 5, 4, 9))!;
  expect(neweyWestError(fit, 0)).toEqual({ lag: 2, standardError: expect.closeTo(Math.sqrt(40 + 4 + 20 / 3) / 6, 12) });
});
