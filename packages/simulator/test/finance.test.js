import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appraise } from "../src/index.js";
import { pv } from "./parts.js";

/** 87,600 kWh a year for 10 years, from an outlay of 100,000 and 5,000 a year to run. */
const plant = (more, project) => ({
  project: { lifetime: 10, discountRate: 0.05, ...project },
  load: [10],
  components: [pv(10, [1], { lifetime: 10, cost: { investment: 10_000, om: 500 }, ...more })],
});
const funded = { grant: 0.4, loan: { share: 0.7, rate: 0.08, years: 5 } };
const taxed = { ...funded, inflation: 0.03, tax: { rate: 0.3, depreciationYears: 5 } };
const caseOf = (finance, microgrid = plant()) => appraise(microgrid, { finance }).finance;
const codesOf = (finance, microgrid = plant()) => appraise(microgrid, { finance }).warnings.map(({ code }) => code);
const column = ({ accounts }, name) => accounts.map((year) => year[name]);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

describe("the worked example of docs/finance.md, whose figures come from an independent implementation", () => {
  test.each([
    ["as stated", funded, 0.170055, 0.9408, 0.23087],
    ["with inflation and tax", taxed, 0.16294, 0.908, 0.24865],
  ])("%s", (_, terms, tariff, cover, irr) => {
    const found = caseOf({ ...terms, equityReturn: 0.12 });
    expect(found.tariff).toBeCloseTo(tariff, 6);
    expect(found.minDebtCover).toBeCloseTo(cover, 4);
    expect(found.equityIrr).toBe(0.12);
    expect(caseOf({ ...terms, tariff: 0.2 }).equityIrr).toBeCloseTo(irr, 5);
  });
});

describe("the accounts, worked by hand", () => {
  test("the outlay is split between grant, loan and owner, and over the connections", () => {
    const { funding, costPerConnection, accounts } = caseOf({ ...funded, tariff: 0.2, connections: 250 });
    expect(Object.values(funding)).toEqual(near([100_000, 40_000, 42_000, 18_000]));
    expect(costPerConnection).toBe(400);
    expect(accounts[0].equityCashFlow).toBeCloseTo(-18_000, 6);
  });

  test("a loan of 21,000 at 10% over two years costs 12,100 a year, and one without interest 10,500", () => {
    const loan = { share: 0.21, rate: 0.1, years: 2 };
    const found = caseOf({ loan, tariff: 0.2 });
    expect(column(found, "loanPayment").slice(0, 4)).toEqual(near([0, 12_100, 12_100, 0]));
    expect(column(found, "interest").slice(0, 4)).toEqual(near([0, 2100, 1100, 0]));
    expect(column(found, "debtCover").slice(0, 4)).toEqual([null, ...near([12_520 / 12_100, 12_520 / 12_100]), null]);
    expect(caseOf({ loan: { ...loan, rate: 0 }, tariff: 0.2 }).accounts[2].loanPayment).toBeCloseTo(10_500, 6);
  });

  test("losses carry forward", () => {
    // Earnings are 12,520 a year, and 30,000 is written off in each of two. So 60,000 is used up in year 5.
    const found = caseOf({ tariff: 0.2, grant: 0.4, tax: { rate: 0.5, depreciationYears: 2 } });
    expect(column(found, "tax").slice(0, 7)).toEqual(near([0, 0, 0, 0, 0, 1300, 6260]));
  });

  test("the owner pays for a replacement at that year's prices, writes it off, and keeps its salvage", () => {
    const terms = { tariff: 1, collection: 0.5, grant: 1, inflation: 1, tax: { rate: 0, depreciationYears: 2 } };
    const found = caseOf(terms, plant({ lifetime: 2 }, { lifetime: 3 }));
    expect(column(found, "purchases")).toEqual(near([100_000, 0, 400_000, 0]));
    expect(column(found, "depreciation")).toEqual(near([0, 0, 0, 200_000]));
    // 43,800 - 5,000 a year in today's money; half of the second purchase is left.
    expect(column(found, "equityCashFlow")).toEqual(near([0, 77_600, 155_200 - 400_000, 310_400 + 400_000]));
  });

  test("revenue follows each year's demand, and the owner pays for an addition without the grant", () => {
    const growing = plant({ additions: [{ year: 1, size: 5 }] }, { lifetime: 3, growth: 0.25, yearlyCost: 100 });
    const found = caseOf({ tariff: 1, grant: 0.4 }, growing);
    // The third year's 15.625 kW is more than the 15 kW installed.
    expect(column(found, "revenue")).toEqual(near([0, 87_600, 109_500, 131_400]));
    expect(column(found, "purchases")).toEqual(near([100_000, 50_000, 0, 0]));
    expect(column(found, "runningCosts")).toEqual(near([0, 5100, 7600, 7600]));
    expect(found.funding.grant).toBe(40_000);
  });

  test("with no grant, loan or tax, the tariff for the discount rate is the cost of energy", () => {
    const found = caseOf({ equityReturn: 1.05 * 1.03 - 1, inflation: 0.03 });
    const annuity = (1 - 1.05 ** -10) / 0.05;
    expect(found.tariff).toBeCloseTo((100_000 / annuity + 5000) / 87_600, 12);
    expect(found.projectIrr).toBeCloseTo(0.0815, 12);
  });

  test("the tariff falls in a straight line with the grant, through the project's own", () => {
    const { points, equityReturn } = caseOf({ equityReturn: 0, grant: 0.25 }).byGrant;
    expect(equityReturn).toBe(0);
    expect(points.map(({ grant }) => grant)).toEqual([0, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
    for (const { grant, tariff } of points) expect(tariff).toBeCloseTo((10_000 * (1 - grant) + 5000) / 87_600, 12);
  });
});

test("tariff and return are each other's inverse, unless a warning says that there are several returns", () => {
  const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
  const years = fc.integer({ min: 1, max: 10 });
  const terms = fc.record(
    {
      collection: between(0.3, 1),
      grant: between(0, 0.9),
      inflation: between(-0.02, 0.2),
      loan: fc.record({ share: between(0, 0.95), rate: between(0, 0.25), years }),
      tax: fc.record({ rate: between(0, 0.6), depreciationYears: years }),
    },
    { requiredKeys: [] },
  );
  let unique = 0;
  const property = fc.property(terms, between(0, 0.5), between(3, 15), (finance, equityReturn, lifetime) => {
    const microgrid = plant({ lifetime });
    const { finance: found, warnings } = appraise(microgrid, { finance: { ...finance, equityReturn } });
    if (found.tariff === null) return void expect(found.reason).toMatch(/even at a tariff of 0/);
    const worth = found.accounts.reduce((sum, each) => sum + each.equityCashFlow / (1 + equityReturn) ** each.year, 0);
    expect(worth).toBeCloseTo(0, 5);
    if (warnings.some(({ code }) => code === "several-returns")) return;
    unique++;
    expect(caseOf({ ...finance, tariff: found.tariff }, microgrid).equityIrr).toBeCloseTo(equityReturn, 8);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(unique).toBeGreaterThan(48);
});

describe("what does not exist is null, with the reason", () => {
  test.each([
    [{ tariff: 0.01 }, "no-return", /does not get back/],
    [{ tariff: 0.2, grant: 1 }, "no-return", /pays in nothing/],
    [{ equityReturn: 0.1, grant: 1 }, "no-return", /pays in nothing/],
    [{ equityReturn: 0.1, collection: 0 }, "no-tariff", /no energy is both served and paid for/],
  ])("%j", (terms, code, reason) => {
    const found = caseOf(terms);
    expect(found).toMatchObject({ equityIrr: null, reason: expect.stringMatching(reason) });
    expect(found.tariff === null).toBe(code === "no-tariff");
    expect(codesOf(terms)).toEqual([code]);
  });

  test("salvage alone may give more than the return", () => {
    const found = caseOf({ equityReturn: 0, grant: 0.9 }, plant({ lifetime: 100 }));
    expect(found).toMatchObject({ tariff: null, accounts: [], reason: expect.stringMatching(/tariff of 0/) });
  });
});

test("a cash flow of -1,000, 2,300 and -1,320 breaks even at 10% and at 20%, and returns the second", () => {
  // Earnings of 2,300 a year, and a replacement of 3,620 in the second year that leaves no salvage.
  const cost = { investment: 100, replacement: 362, salvage: 0 };
  const { finance, warnings } = appraise(plant({ lifetime: 1.5, cost }, { lifetime: 2 }), {
    finance: { tariff: 2300 / 87_600 },
  });
  expect(finance.equityIrr).toBeCloseTo(0.2, 9);
  expect(warnings).toEqual([{ code: "several-returns", message: expect.stringContaining("at 10%") }]);
});

test("debt cover under 1 is warned of, with its years", () => {
  const { warnings } = appraise(plant(), { finance: { ...funded, equityReturn: 0.12 } });
  expect(warnings).toEqual([{ code: "debt-cover", message: expect.stringMatching(/years 1 to 5, and 0\.94/) }]);
  expect(codesOf({ ...funded, tariff: 0.2 })).toEqual([]);
});

test.each([
  [{ tariff: 0.2, equityReturn: 0.1 }, "finance.equityReturn is given beside tariff"],
  [{ grant: 0.4 }, "finance.tariff is missing; give one of tariff and equityReturn"],
  [{ tariff: 0.2, loan: { ...funded.loan, years: 11 } }, "finance.loan.years is 11, but must be at most project.life"],
  [{ tariff: 0.2, tax: 0.3 }, "finance.tax is 0.3, but must be { rate, depreciationYears }"],
  [{ tariff: 0.2, loan: { ...funded.loan, year: 1 } }, 'Did you mean "years"?'],
  [{ equityReturn: 12 }, "Write 12% as 0.12"],
  [{ tariff: 1e305 }, "too large to hold in year 1"],
])("%j is refused", (finance, message) => {
  expect(() => caseOf(finance)).toThrow(message);
});
