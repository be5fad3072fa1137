// How a design that is fitted to one year's weather does in the others, and what holding in all of them costs.
import { readFileSync } from "node:fs";
import { resolveProject } from "@mg/site";
import { size, withSizes } from "@mg/sizing";
import { outside } from "../options.js";
import { printTable } from "../table.js";

const YEARS = [2015, 2016, 2017, 2018, 2019, 2020];

/** A village of 20 kW on average, on solar panels and a battery alone, that may shed 1%. */
async function villageIn(year, path) {
  const project = {
    version: 1,
    site: { timezone: "+05:30" },
    project: { lifetime: 20, discountRate: 0.08 },
    load: { monthly: Array(12).fill(20), shape: "village" },
    components: [
      {
        type: "photovoltaic",
        name: "solar",
        size: { min: 0, max: 2000 },
        output: { weather: { file: "delhi.csv", year }, tilt: 28 },
        lifetime: 25,
        cost: { investment: 700, om: 12 },
      },
      {
        type: "battery",
        size: { min: 0, max: 5000 },
        lossFactor: 0.05,
        minCharge: 0.1,
        initialCharge: 0.5,
        lifetime: 12,
        cost: { investment: 300, om: 5 },
      },
    ],
    constraints: { sheddingFraction: { max: 0.01 } },
  };
  return (await resolveProject(project, { readFile: () => readFileSync(path) })).problem;
}

export async function weather() {
  const path = outside("data/sites/nasa_power_delhi_6y.csv");
  if (!path) return console.log("Several years of weather need the outside file nasa_power_delhi_6y.csv.");
  const problems = [];
  for (const year of YEARS) problems.push(await villageIn(year, path));
  const scenarios = problems.map(({ components }, i) => ({
    name: `${YEARS[i]}`,
    set: { "solar.output": components[0].output },
  }));
  const all = { ...problems[0], scenarios };
  const rows = [...problems, all].map((problem, i) => {
    const { sizes } = size(problem);
    const inAll = size({ ...all, ...withSizes(all, sizes) });
    const shed = inAll.scenarios.map(({ indicators }) => 100 * indicators.sheddingFraction);
    return [
      `${YEARS[i] ?? "All six"}`,
      sizes.solar.toFixed(0),
      sizes.battery.toFixed(0),
      inAll.indicators.npc.toFixed(0),
      `${shed.filter((share) => share > 1).length}`,
      `${Math.max(...shed).toFixed(2)} in ${inAll.limits[0].scenario}`,
    ];
  });
  printTable(
    "A village near Delhi that may shed 1%",
    ["Fitted to", "Solar, kW", "Battery, kWh", "Net present cost", "Years over the limit", "Most shed, %"],
    rows,
  );
}
