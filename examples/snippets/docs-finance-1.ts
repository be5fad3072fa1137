// From docs/finance.md. Edit it there, then run `npm run snippets`.
import { appraise, type Microgrid } from "@mg/simulator";

// 87,600 kWh a year for 10 years, from an outlay of 100,000 and 5,000 a year to run.
const microgrid: Microgrid = {
  project: { lifetime: 10, discountRate: 0.05 },
  load: [10],
  components: [{ type: "renewable", size: 10, output: [1], lifetime: 10, cost: { investment: 10_000, om: 500 } }],
};
const terms = { grant: 0.4, loan: { share: 0.7, rate: 0.08, years: 5 } };

const { finance } = appraise(microgrid, { finance: { ...terms, equityReturn: 0.12 } });
console.log(finance?.tariff, finance?.minDebtCover); // 0.170055, 0.9408
console.log(appraise(microgrid, { finance: { ...terms, tariff: 0.2 } }).finance?.equityIrr); // 0.23087
