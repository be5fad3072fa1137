import type { Costs as Amounts } from "@mg/simulator";
import type { Design } from "@mg/sizing";
import type { JSX } from "preact";
import { shortMoney } from "../project/numbers.js";
import { drawn } from "../state/answer.js";
import { appraisedOf, Drawing, useDrawing } from "./drawing.js";

const columns: [keyof Amounts, string][] = [
  ["investment", "Investment"],
  ["replacement", "Replacement"],
  ["om", "Upkeep"],
  ["fuel", "Fuel"],
  ["salvage", "Salvage"],
  ["total", "Total"],
];

function row(name: string, amounts: Amounts): JSX.Element {
  return (
    <tr key={name}>
      <th scope="row">{name}</th>
      {columns.map(([kind]) => (
        <td key={kind}>{amounts[kind] ? shortMoney(kind === "salvage" ? -amounts[kind] : amounts[kind]) : "–"}</td>
      ))}
    </tr>
  );
}

/** What is in the totals and belongs to no component: the project's fixed and yearly costs. */
function fixedCosts({ costs, totals }: Design): Amounts | undefined {
  const rest = (kind: keyof Amounts): number => {
    const amount = Object.values(costs).reduce((left, each) => left - each[kind], totals[kind]);
    return amount > 1e-9 * totals[kind] ? amount : 0;
  };
  const [investment, om] = [rest("investment"), rest("om")];
  return investment + om ? { investment, om, total: investment + om, replacement: 0, fuel: 0, salvage: 0 } : undefined;
}

export function Costs(): JSX.Element {
  const { value, failure, sizer } = useDrawing("costs", appraisedOf);
  const { design, work } = drawn.value ?? {};
  const fixed = design && fixedCosts(design);
  return (
    <div class="pair">
      <Drawing
        title="Cost by component"
        note="Over the project, in today's money."
        svg={value?.costs}
        height={295}
        {...{ failure, sizer }}
      />
      <Drawing
        title="Cash flow"
        note="What is paid in each year, not discounted."
        svg={value?.cashFlow}
        height={295}
        failure={failure}
      />
      <Drawing
        title="Payback"
        note="All that has been paid so far. It pays back where the lines cross."
        svg={value?.payback}
        height={275}
        failure={failure}
      />
      {design && (
        <div class="scroll" tabindex={0} role="region" aria-label="Present costs">
          <h3>Present costs{work!.project.currency && `, ${work!.project.currency}`}</h3>
          <table class="dense">
            <thead>
              <tr>
                <th>Component</th>
                {columns.map(([kind, heading]) => (
                  <th key={kind}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {Object.entries(design.costs).map(([name, amounts]) => row(name, amounts))}
              {fixed && row("Fixed costs", fixed)}
            </tbody>
            <tfoot>{row("All", design.totals)}</tfoot>
          </table>
        </div>
      )}
    </div>
  );
}
