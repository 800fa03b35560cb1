import { expect, test } from "vitest";
import { formatCsv } from "../../../lib/formats/output/csv.js";

test("missing values are empty, negative numbers stay numbers and formulas become text", () => {
  const rows = [
    { time: new Date(Date.UTC(2011, 0, 2)), pw_mm: -0.1 - 0.2, name: "-1+1" },
    { time: undefined, pw_mm: NaN, name: 'a "b", c' },
  ];
  expect(formatCsv(rows, false)).toBe(`time,pw_mm,name\n2011-01-02T00:00:00Z,-0.3,'-1+1\n,,"a ""b"", c"\n`);
});

test("simulated data says so on every row", () => {
  expect(formatCsv([{ pw_mm: 1 }, { pw_mm: 2 }], true)).toBe("pw_mm,simulated\n1,true\n2,true\n");
});
