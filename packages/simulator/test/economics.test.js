// Every expected value is worked by hand, or by summing year by year.
import { derivative } from "@mg/autodiff";
import { appraise, simulate } from "@mg/simulator";
import { expect, test } from "vitest";
import { battery, generator, microgrid, pv } from "./parts.js";

const part = (lifetime, cost) => pv(1, [1], { lifetime, cost: { investment: 1000, ...cost } });
const costsOf = (component, discountRate, lifetime = 20) =>
  simulate(microgrid([1], [component], { project: { lifetime, discountRate } })).totals;

test("replacements and salvage, with and without discounting", () => {
  expect(costsOf(part(8), 0)).toEqual({
    investment: 1000,
    replacement: 2000,
    om: 0,
    fuel: 0,
    salvage: 500,
    total: 2500,
  });
  expect(costsOf(part(8), 0.1)).toMatchObject({ salvage: expect.closeTo(74.32, 2), total: expect.closeTo(1609.81, 2) });
});

test("salvage is never a negative replacement", () => {
  expect(costsOf(part(30), 0.05)).toMatchObject({ replacement: 0, salvage: expect.closeTo(125.63, 2) });
  expect(costsOf(part(20), 0.05)).toMatchObject({ replacement: 0, salvage: 0 });
  expect(costsOf(part(25 / 29), 0, 25).replacement).toBeCloseTo(28_000, 6);
});

test("an explicit 0 is used, and the salvage price follows the replacement price", () => {
  expect(costsOf(part(8, { salvage: 0 }), 0).total).toBe(3000);
  expect(costsOf(part(8, { replacement: 0 }), 0).total).toBe(1000);
  expect(costsOf(part(8, { replacement: 600 }), 0)).toMatchObject({ replacement: 1200, salvage: 300 });
});

test.each([0, 1e-13, 1e-7, 4e-4, 6e-4, 0.01, 0.0101, 0.3, -0.02])(
  "cost and its slope are those of the plain sum at a rate of %d",
  (rate) => {
    const payments = [
      [0, 1000],
      [8, 1000],
      [16, 1000],
      [20, -500],
      ...Array.from({ length: 20 }, (_, year) => [year + 1, 30]),
    ];
    const total = (term) => payments.reduce((sum, [time, amount]) => sum + amount * term(time), 0);
    const cost = (discountRate) => costsOf(part(8, { om: 30 }), discountRate).total;
    expect(cost(rate)).toBeCloseTo(
      total((time) => (1 + rate) ** -time),
      8,
    );
    expect(derivative(cost)(rate)).toBeCloseTo(
      total((time) => -time * (1 + rate) ** (-time - 1)),
      6,
    );
  },
);

test("a generator wears by the hour, and one that never runs keeps its whole worth", () => {
  const diesel = generator(2, { lifetimeHours: 8 * 8760, cost: { investment: 500, omPerHour: 0.01, om: 3 } });
  expect(costsOf(diesel, 0)).toMatchObject({
    replacement: 2000,
    salvage: 500,
    om: expect.closeTo(2 * 90.6 * 20, 9),
    fuel: 0.5 * 8760 * 20,
  });
  expect(
    simulate(microgrid([1], [part(20), diesel], { project: { lifetime: 20, discountRate: 0 } })).costs.generator,
  ).toMatchObject({ replacement: 0, salvage: 1000 });
});

test("a battery lasts the shorter of its years and its cycles", () => {
  // One cycle every two hours is 4,380 a year.
  const replacements = (more, output = [20, 0]) =>
    simulate(microgrid([10, 10], [pv(1, output), battery(10, more)])).usage.battery.replacements;
  expect([
    replacements({ cycleLife: 4 * 4380 }),
    replacements({ cycleLife: 1e6 }),
    replacements({}),
    replacements({ cycleLife: 1 }, [10, 10]),
  ]).toEqual([4, 1, 1, 1]);
});

test("the cash flow books each payment in its year, and its present values add up to the cost", () => {
  const site = microgrid([1], [part(2, { om: 100 })], { project: { lifetime: 3, discountRate: 0.1, fixedCost: 200 } });
  const { cashFlow, baseline, payback } = appraise(site);
  expect(cashFlow.map(({ amount }) => amount)).toEqual([1200, 100, 1100, -400]);
  expect(cashFlow.reduce((sum, { presentValue }) => sum + presentValue, 0)).toBeCloseTo(1899.47, 2);
  expect(simulate(site).indicators.npc).toBeCloseTo(1899.47, 2);
  expect(simulate(site).totals.investment).toBe(1200);
  expect([baseline, payback]).toEqual([null, null]);
});

test("a replacement in mid-year is booked at the year's end, and discounted from its own time", () => {
  const { cashFlow } = appraise(microgrid([1], [part(1.5)], { project: { lifetime: 3, discountRate: 0.1 } }));
  expect(cashFlow[2]).toMatchObject({ replacement: 1000, presentValue: expect.closeTo(1000 / 1.1 ** 1.5, 9) });
});

test("a replacement due at the very end of a year is booked in that year", () => {
  // In floating point, 17 / (17 / 7) is just above 7.
  const { cashFlow } = appraise(microgrid([1], [part(7)], { project: { lifetime: 17, discountRate: 0 } }));
  expect(cashFlow.filter(({ replacement }) => replacement > 0).map(({ year }) => year)).toEqual([7, 14]);
});

const lasting = { lifetimeHours: 1e99, cost: { investment: 0 } };
const solarSite = (investment, lifetime) =>
  microgrid([1, 0.5], [pv(1, [1, 1], { lifetime, cost: { investment } }), generator(0, lasting)], {
    project: { lifetime, discountRate: 0.05 },
  });
// Diesel alone burns 0.75 kW · 0.25 L/kWh · 2 a litre, all year.
const yearlyFuel = 3285;

test("payback and rate of return against the generator alone, sized to the peak", () => {
  const { baseline, payback, irr, saving } = appraise(
    solarSite(yearlyFuel * (1 / 1.25 + 1 / 1.25 ** 2 + 1 / 1.25 ** 3), 3),
  );
  expect(baseline.sizes).toEqual({ generator: 1 });
  expect([payback, irr]).toEqual([2, expect.closeTo(0.25, 10)]);
  expect(saving).toBeCloseTo(yearlyFuel * (2.723248 - 1.952), 2);
});

test("a design that never pays back has a negative rate, and one that costs no more has none", () => {
  expect(appraise(solarSite(2 * yearlyFuel, 1))).toMatchObject({ payback: null, irr: expect.closeTo(-0.5, 10) });
  expect(appraise(solarSite(0, 5))).toMatchObject({ payback: 0, irr: null });
});

test("of two rates of return, the one with the sign of the total savings is given", () => {
  const project = { lifetime: 2, discountRate: 0.05 };
  const design = microgrid([1], [part(2, { investment: 2750 })], { project });
  const baseline = microgrid(
    [1],
    [part(1, { investment: 1750 }), { ...part(4, { investment: 0, salvage: 1250 }), name: "resold" }],
    { project },
  );
  // The savings are -1,000, 1,750 and -625. They total 125, and are worth 0 at rates of 0.25 and -0.5.
  expect(appraise(design, { baseline }).irr).toBeCloseTo(0.25, 10);
});

test("a baseline of one's own must have the same project life", () => {
  expect(appraise(solarSite(100, 5), { baseline: solarSite(300, 5) }).saving).toBeCloseTo(200, 9);
  expect(() => appraise(solarSite(100, 5), { baseline: solarSite(300, 6) })).toThrow("baseline.project.lifetime is 6");
});
