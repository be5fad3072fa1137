// From packages/site/README.md. Edit it there, then run `npm run snippets`.
import { inspectData, parseProject, resolveProject } from "@mg/site";

const meter = `Datum;Zeit;Verbrauch (kWh)
30.01.2024;00:00;1,5
30.01.2024;00:15;2,0
30.01.2024;00:30;2,5`;

const { format, timestep, columns } = await inspectData(meter);
console.log(format, timestep, columns[0].unit, columns[0].mean); // delimited 0.25 kW 8

const projectFile = parseProject(`
version: 1
project: { lifetime: 20, discountRate: 0.08 }
load: { file: meter.csv }
components:
  - type: generator
    size: { min: 0, max: 50 }
    fuel: { slope: 0.27, price: 1.3 }
    lifetimeHours: 20000
    cost: { investment: 500 }
`);
const { problem, warnings } = await resolveProject(projectFile, { readFile: () => meter });
console.log(problem.load, warnings[0].code); // [ 6, 8, 10 ] part-year
