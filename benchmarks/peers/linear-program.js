// Solves Ushant as a linear program in a process of its own, and prints the outcome as JSON.
// Usage: node linear-program.js SOLVER [YEAR_FILE], where SOLVER is mg, size, or one of HiGHS: simplex or ipm.
import { asSparseProblem, linearMicrogrid, linearProgram, loadYear } from "@mg/example-ushant";
import { interiorPoint } from "@mg/optim";
import { size } from "@mg/sizing";
import { timed } from "../optim/timed.js";

const [solver, data] = process.argv.slice(2);
const year = loadYear({ data });
const program = linearProgram(year);

function ours() {
  const problem = asSparseProblem(program);
  return () => interiorPoint(problem, { start: new Float64Array(program.costs.length) });
}

function sizing() {
  const range = { min: 0, max: 20_000 };
  return () => {
    const { status, indicators } = size(linearMicrogrid(year, { pv: range, wind: range, battery: range }));
    return { status, objective: indicators.npc };
  };
}

/** The matrix is handed over in HiGHS' own sparse form, so no time goes on parsing text. */
async function highs() {
  const library = await (await import("highs")).default();
  const { costs, matrix, limits, equalities } = program;
  const starts = new Int32Array(limits.length + 1);
  matrix.rows.forEach((row, k) => (starts[row + 1] = k + 1));
  const shape = { numCols: costs.length, numRows: limits.length };
  const description = {
    ...shape,
    colCost: costs,
    colLower: new Float64Array(costs.length),
    colUpper: new Float64Array(costs.length).fill(library.infinity),
    rowLower: limits.map((limit, row) => (row < equalities ? limit : -library.infinity)),
    rowUpper: limits,
    matrix: { format: "csr", ...shape, starts, indices: matrix.columns, values: matrix.values },
  };
  return () => {
    const model = library.createModel(description);
    model.options.set({ output_flag: false, solver });
    const isOptimal = model.run().modelStatus === library.constants.modelStatus.optimal;
    return { status: isOptimal ? "converged" : "not optimal", objective: model.getObjectiveValue() };
  };
}

const { result, ...times } = timed(await ({ mg: ours, size: sizing }[solver] ?? highs)());
const { status, objective, iterations } = result;
console.log(JSON.stringify({ status, objective, iterations, ...times }));
