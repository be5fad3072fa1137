// The four figures that sum up a design.
import { formatIndicator, formatNumber } from "@mg/report";
import { percent, shortMoney } from "../project/numbers.js";
import type { Answer } from "../state/answer.js";

export interface Figure {
  readonly label: string;
  readonly value: string;
  /** The value in full, where it is shortened. */
  readonly full?: string;
  readonly unit?: string;
  readonly note?: string;
}

/** With a fixed number of decimals, so that it does not flicker in width as it changes. */
function costOfEnergy(coe: number): string {
  if (!Number.isFinite(coe)) return "–";
  return Math.abs(coe) < 100 ? coe.toFixed(Math.abs(coe) < 10 ? 3 : 1) : formatNumber(coe);
}

function saving({ design, comparison, work }: Answer): Figure {
  if (!comparison) return { label: "Saving", value: "–", note: "No generator to compare with" };
  const { name, npc, payback } = comparison;
  const saved = npc - design.indicators.npc;
  const paidBack = saved > 0 && payback ? `, paid back in year ${payback}` : "";
  return {
    label: `${saved < 0 ? "Extra cost" : "Saving"} against ${name.replace(/^Diesel$/, "diesel")} alone`,
    value: npc > 0 ? percent(Math.round((1000 * Math.abs(saved)) / npc) / 1000) : "–",
    note: `${shortMoney(Math.abs(saved))} ${work.project.currency ?? ""}`.trim() + paidBack,
  };
}

export function figuresOf(answer: Answer | undefined): Figure[] {
  const labels = ["Cost of energy", "Renewable share", "Saving against diesel alone", "Net present cost"];
  if (!answer) return labels.map((label) => ({ label, value: "–" }));
  const { coe, npc, renewableFraction, co2, sheddingFraction } = answer.design.indicators;
  const { currency = "", project } = answer.work.project;
  return [
    {
      label: labels[0],
      value: costOfEnergy(coe),
      unit: `${currency}/kWh`,
      note: `${sheddingFraction > 0 ? percent(1 - sheddingFraction) : "All"} of demand served`,
    },
    { label: labels[1], value: percent(renewableFraction), note: `${formatNumber(co2 / 1000)} t of CO₂ a year` },
    saving(answer),
    {
      label: labels[3],
      value: shortMoney(npc),
      full: formatIndicator("npc", npc, currency),
      unit: currency,
      note: `${project.lifetime} years, ${shortMoney(answer.design.totals.investment)} up front`,
    },
  ];
}
