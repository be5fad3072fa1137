// From packages/report/README.md. Edit it there, then run `npm run snippets`.
import { dispatchChart, htmlPage, htmlReport } from "@mg/report";
import { appraise, type Microgrid, simulate } from "@mg/simulator";

const hours = Array.from({ length: 8760 }, (_, hour) => hour);
const microgrid: Microgrid = {
  project: { lifetime: 20, discountRate: 0.06 },
  load: hours.map((hour) => (hour % 24 >= 18 ? 50 : 30)),
  components: [
    {
      type: "photovoltaic",
      size: 120,
      output: hours.map((hour) => Math.max(0, -0.7 * Math.cos((Math.PI * hour) / 12))),
      lifetime: 25,
      cost: { investment: 1100 },
    },
    { type: "battery", size: 250, lifetime: 12, cost: { investment: 380 } },
    { type: "generator", size: 50, fuel: { slope: 0.27, price: 1.3 }, lifetimeHours: 20000, cost: { investment: 500 } },
  ],
};
const result = simulate(microgrid, { series: true });
const operation = result.operation!;

// The whole report for a funder. Save the text as report.html.
const report = htmlReport({ name: "Village", currency: "USD", problem: microgrid, result, operation, appraisal: appraise(microgrid) });

// Or a page of your own.
const svg = dispatchChart(microgrid, operation, { from: 0, to: 72 });
const page = htmlPage({
  title: "Village",
  sections: [{ heading: "Operation", blocks: [{ type: "figure", caption: "The first three days", svg }] }],
});
console.log(report.startsWith("<!doctype html>"), page.includes(svg)); // true true
