import type { RelativeErrors } from "@mg/benchmark";
import { boxPlot, componentColors, dispatchChart, energyMixChart, histogram, lineChart } from "@mg/report";
import type { Block, Figure } from "@mg/report";
import { simulate } from "@mg/simulator";
import { microgridOf } from "../scenarios.js";
import type { ScenarioResults } from "../study/assess.js";
import type { UshantYear } from "../year.js";

const small = { width: 360, height: 190 };
const errorLabels = { relaxedError: "δ_rlx (%)", exactError: "δ_ori→rlx (%)" };
type ErrorKind = keyof typeof errorLabels;
const errorKinds = Object.keys(errorLabels) as ErrorKind[];

/** The measured year is a leap year; a synthetic one is not. */
const calendarYear = ({ kind }: UshantYear): number => (kind === "synthetic" ? 2015 : 2016);
const startOf = (year: UshantYear): string => `${calendarYear(year)}-01-01T00:00`;
const inPercent = (errors: RelativeErrors | null): number[] => errors?.values.map((error) => 100 * error) ?? [];

/** What the simulator counts for a generator under a steady load, as a share of each step. */
export function relaxationFigure(year: UshantYear): Block {
  const rating = 1000;
  const countedAt = (share: number, relaxation: number): number => {
    // The model refuses a load of 0 throughout, so a hair above stands for it.
    const load = [Math.max(share * rating, 1e-9)];
    const { indicators } = simulate({ ...microgridOf(year, { diesel: rating }), load }, { relaxation });
    return indicators.generatorHours / 8760;
  };
  const shares = [0, 1e-6, ...Array.from({ length: 20 }, (_, index) => (index + 1) / 20)];
  const lines = [0, 0.1, 0.25, 0.75].map((relaxation) => ({
    label: relaxation === 0 ? "Exact" : `ε = ${relaxation}`,
    x: shares.map((share) => 100 * share),
    y: shares.map((share) => countedAt(share, relaxation)),
    dashed: relaxation > 0,
  }));
  const svg = lineChart(lines, {
    xLabel: "Generator power (% of its rating)",
    yLabel: "Running time counted in an hour (h)",
  });
  return { type: "figure", svg, caption: "Running hours against power, exact and relaxed. Thesis' figure 5" };
}

export function yearFigures(year: UshantYear): Block[] {
  const colors = componentColors(microgridOf(year, { pv: 0, wind: 0 }).components);
  const series = [
    { label: "Load", unit: "kW", y: year.load, color: "currentColor" },
    { label: "Solar output", unit: "kW per kW", y: year.solar, color: colors.pv },
    { label: "Wind speed at 10 m", unit: "m/s", y: year.wind, color: colors.wind },
  ];
  return series.map((line, index) => ({
    type: "figure",
    svg: lineChart([line], { yLabel: `${line.label} (${line.unit})`, start: startOf(year), height: 200 }),
    caption: `${line.label}. Thesis' figure ${11 + index}`,
  }));
}

const errorHistogram = (errors: RelativeErrors | null, xLabel: string, caption: string): Figure => ({
  svg: histogram(inPercent(errors), { ...small, xLabel, yLabel: "Runs", bins: 24 }),
  caption,
});

export function exactHistograms(results: readonly ScenarioResults[]): Block {
  const figures = results.map(({ scenario: { number }, convergence }) =>
    errorHistogram(convergence.exact.error, "δ (%)", `Scenario ${number}. Thesis' figure ${13 + number}`),
  );
  return { type: "gallery", figures };
}

export function relaxedHistograms({ scenario, convergence }: ScenarioResults): Block {
  const figures = convergence.relaxed.flatMap((set) =>
    errorKinds.map((kind) =>
      errorHistogram(
        set[kind],
        errorLabels[kind],
        `Scenario ${scenario.number}, ε = ${set.relaxation}, ${kind === "exactError" ? "exact" : "relaxed"} cost`,
      ),
    ),
  );
  return { type: "gallery", figures };
}

export function errorBoxPlots(results: readonly ScenarioResults[]): Block[] {
  return errorKinds.map((kind, index) => {
    const samples = results.map(({ scenario: { number, relaxation }, convergence }) => ({
      label: `Scenario ${number}, ε = ${relaxation}`,
      values: inPercent(convergence.relaxed.find((set) => set.relaxation === relaxation)![kind]),
    }));
    const caption = `${errorLabels[kind]} at each scenario's factor; whiskers at 1.5 IQR. Thesis' figure ${24 + index}`;
    return { type: "figure", svg: boxPlot(samples, { xLabel: errorLabels[kind] }), caption };
  });
}

/** The trade that the factor makes: too small and runs scatter, too large and they agree on a dearer design. */
export function factorBoxPlot({ scenario, convergence }: ScenarioResults): Block {
  const samples = [
    { label: "Exact model", values: inPercent(convergence.exact.error) },
    ...convergence.relaxed.map((set) => ({ label: `ε = ${set.relaxation}`, values: inPercent(set.exactError) })),
  ];
  const svg = boxPlot(samples, { xLabel: "Exact cost above the best found (%)" });
  return { type: "figure", svg, caption: `Scenario ${scenario.number}: where the runs end, by relaxation factor` };
}

/** The year and two weeks of a scenario's best gradient design. */
export function operationFigures({ scenario, gradient }: ScenarioResults, year: UshantYear): Block[] {
  const heading: Block = { type: "heading", text: `Scenario ${scenario.number}: ${scenario.title}` };
  if (!gradient.best) return [heading, { type: "notice", text: "No gradient run was accepted." }];
  const microgrid = microgridOf(year, gradient.best.sizes);
  const { operation } = simulate(microgrid, { series: true });
  const start = startOf(year);
  const week = (month: number, day: number, dates: string): Block => {
    const from = (Date.UTC(calendarYear(year), month - 1, day) - Date.UTC(calendarYear(year), 0)) / 3_600_000;
    return {
      type: "figure",
      svg: dispatchChart(microgrid, operation, { start, from }),
      caption: `Scenario ${scenario.number}: hourly dispatch, ${dates}`,
    };
  };
  const mix = energyMixChart(microgrid, operation, { start, period: "day" });
  return [
    heading,
    { type: "figure", svg: mix, caption: `Scenario ${scenario.number}: daily generation mix` },
    week(2, 21, "21 to 27 February"),
    week(9, 11, "11 to 17 September"),
  ];
}
