// Tables about the model, with no optimiser in them.
import type { Cell } from "@mg/report";
import { nameOf } from "@mg/simulator";
import type { Year } from "@mg/site";
import { publishedDifferentiation, publishedValidation } from "../data/published.js";
import type { PublishedValidation } from "../data/published-types.js";
import { microgridOf } from "../scenarios.js";
import type { Study } from "../study/study.js";
import type { StudyTable } from "./table.js";

const units: Readonly<Record<string, string>> = {
  lifetime: "years",
  discountRate: "a year",
  timestep: "hours",
  measurementHeight: "m",
  hubHeight: "m",
  cutIn: "m/s",
  rated: "m/s",
  cutOut: "m/s",
  chargeRate: "kW/kWh",
  dischargeRate: "kW/kWh",
  cycleLife: "cycles",
  lifetimeHours: "hours",
  intercept: "L/h per kW",
  slope: "L/kWh",
  price: "$/L",
  investment: "$/kW",
  om: "$/kW a year",
  omPerHour: "$/kW an hour",
};

/** Each number in a description, with its path and unit. Series and sizes are left out. */
function inputsOf(description: object, prefix = ""): [path: string, value: number, unit: string][] {
  return Object.entries(description).flatMap(([field, value]): ReturnType<typeof inputsOf> => {
    if (typeof value === "number") return field === "size" ? [] : [[prefix + field, value, units[field] ?? ""]];
    return typeof value === "object" && !("length" in value) ? inputsOf(value, `${prefix}${field}.`) : [];
  });
}

export function inputsTable(year: Year): StudyTable {
  const { project, components } = microgridOf(year, { pv: 0, wind: 0, battery: 0, diesel: 0 });
  const parts = [["project", project] as const, ...components.map((part) => [nameOf(part), part] as const)];
  return {
    name: "inputs",
    caption: "Inputs, which are the thesis'. Its table 5",
    columns: [["Part"], ["Input"], ["Value"], ["Unit"]],
    rows: parts.flatMap(([name, part]) =>
      inputsOf(part).map(([path, value, unit]) => [
        name,
        path,
        value,
        name === "battery" ? unit.replace("$/kW", "$/kWh") : unit,
      ]),
    ),
  };
}

export function validationTable({ validation }: Study): StudyTable {
  const row = (source: string, figures: PublishedValidation): Cell[] => [
    source,
    figures.npc,
    figures.coe,
    figures.generatorHours,
    figures.sheddingPercent,
    figures.renewablePercent,
  ];
  const { sheddingFraction, renewableFraction } = validation;
  return {
    name: "validation",
    caption: "4,063 kW of solar, a 6,744 kWh battery and a 900 kW generator. Thesis' tables 29 and 30",
    columns: [
      ["Source"],
      ["Net present cost ($)", 0],
      ["Cost of energy ($/kWh)", 3],
      ["Generator hours", 0],
      ["Shed (%)", 2],
      ["Renewable (%)", 2],
    ],
    rows: [
      row("ours", {
        ...validation,
        sheddingPercent: 100 * sheddingFraction,
        renewablePercent: 100 * renewableFraction,
      }),
      row("thesis", publishedValidation.thesis),
      row("HOMER", publishedValidation.homer),
    ],
  };
}

export function differentiationTable({ differentiation }: Study): StudyTable {
  const ours = differentiation.map((way) => ({ ...way, mode: `ours, ${way.mode.toLowerCase()}` }));
  return {
    name: "differentiation",
    caption: "f = ln x₁ + x₁x₂ − sin x₂ at (2, 5). Thesis' tables 1 to 3",
    columns: [["Source"], ["f", 3], ["∂f/∂x₁", 3], ["∂f/∂x₂", 3]],
    rows: [...ours, { mode: "thesis", ...publishedDifferentiation }].map((way) => [
      way.mode,
      way.value,
      ...way.gradient,
    ]),
  };
}
