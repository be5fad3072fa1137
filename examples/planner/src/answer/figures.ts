// The four figures that sum up a design.
import { formatIndicator, formatNumber } from "@mg/report";
import type { BusinessCase } from "@mg/simulator";
import type { ProjectFile } from "@mg/site";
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

function saving({ design, appraisal, work }: Answer): Figure {
  if (!appraisal?.baseline) return { label: "Saving", value: "–", note: "Nothing to compare with" };
  const { baseline, payback } = appraisal;
  const { npc } = baseline.indicators;
  const name = baseline.name ?? `${Object.keys(baseline.sizes)[0].replace(/^Diesel$/, "diesel")} alone`;
  const saved = npc - design.indicators.npc;
  const paidBack = saved > 0 && payback ? `, paid back in year ${payback}` : "";
  return {
    label: `${saved < -1e-9 * npc ? "Extra cost" : "Saving"} against ${name}`,
    value: npc > 0 ? percent(Math.round((1000 * Math.abs(saved)) / npc) / 1000) : "–",
    note: `${shortMoney(Math.round(Math.abs(saved)))} ${work.project.currency ?? ""}`.trim() + paidBack,
  };
}

/** Of tariff and return, the one that was not given. */
function business({ terms, tariff, equityIrr }: BusinessCase, currency: string): Figure {
  const grant = terms.grant ? `${percent(terms.grant)} grant` : "no grant";
  if (terms.tariff !== undefined)
    return {
      label: "Return on equity",
      value: equityIrr === null ? "None" : percent(Number(equityIrr.toFixed(3))),
      note: `At ${formatIndicator("coe", terms.tariff, currency)}, ${grant}`,
    };
  return {
    label: "Tariff",
    value: tariff === null ? "None" : costOfEnergy(tariff),
    unit: tariff === null ? undefined : `${currency}/kWh`,
    note: `${percent(terms.equityReturn!)} return, ${grant}`,
  };
}

/** With a business case, its answer comes first, in place of the saving. */
export function figuresOf(answer: Answer | undefined, project: ProjectFile): Figure[] {
  const [coeLabel, shareLabel, npcLabel] = ["Cost of energy", "Renewable share", "Net present cost"];
  // Where the lines cannot carry the load, the design's figures leave out their losses.
  if (!answer?.appraisal) {
    const sought = project.finance && (project.finance.tariff === undefined ? "Tariff" : "Return on equity");
    const labels = sought ? [sought, shareLabel, coeLabel] : [coeLabel, shareLabel, "Saving"];
    return [...labels, npcLabel].map((label) => ({ label, value: "–" }));
  }
  const { coe, npc, renewableFraction, co2, sheddingFraction } = answer.design.indicators;
  const { currency = "", project: terms } = answer.work.project;
  const { finance, cashFlow } = answer.appraisal;
  const cost = {
    label: coeLabel,
    value: costOfEnergy(coe),
    unit: `${currency}/kWh`,
    note: `${sheddingFraction > 0 ? percent(1 - sheddingFraction) : "All"} of demand served`,
  };
  return [
    finance ? business(finance, currency) : cost,
    { label: shareLabel, value: percent(renewableFraction), note: `${formatNumber(co2 / 1000)} t of CO₂ a year` },
    finance ? cost : saving(answer),
    {
      label: npcLabel,
      value: shortMoney(npc),
      full: formatIndicator("npc", npc, currency),
      unit: currency,
      note: `${terms.lifetime} years, ${shortMoney(cashFlow[0].investment)} up front`,
    },
  ];
}
