// Sparse nonlinear problems of any size, with derivatives written by hand. ../peers/ipopt/problems.c has the same three.

/**
 * A sparse matrix from a function that calls `put(row, column, value)` for each entry, always in the same order.
 * `example` holds arguments for the call that finds the pattern.
 */
function matrixOf(write, ...example) {
  const [rows, columns] = [[], []];
  write((row, column) => void (rows.push(row), columns.push(column)), ...example);
  const list = new Float64Array(rows.length);
  let count = 0;
  const put = (row, column, value) => void (list[count++] = value);
  return { rows, columns, values: (...at) => ((count = 0), write(put, ...at), list) };
}

function assemble({ start, constraints, jacobian, hessian, ...rest }) {
  const multipliers = { equalities: new Float64Array(constraints) };
  const matrices = { jacobian: matrixOf(jacobian, start), hessian: matrixOf(hessian, start, multipliers) };
  return { problem: { ...rest, ...matrices }, start };
}

/**
 * Steers a Van der Pol oscillator to rest in 10 s, by Euler steps, with limits on the force and on the speed. Each step
 * has the variables speed, position and force.
 */
function control(size) {
  const steps = Math.round(size / 3) - 1;
  const dt = 10 / steps;
  const start = new Float64Array(3 * steps + 3);
  const lower = start.map((_, j) => [-0.25, -Infinity, -1][j % 3]);
  const upper = start.map((_, j) => [Infinity, Infinity, 1][j % 3]);
  for (const list of [start, lower, upper]) list.set([0, 1]);
  return assemble({
    start,
    lower,
    upper,
    constraints: 2 * steps,
    evaluate(x) {
      const equalities = new Float64Array(2 * steps);
      for (let t = 0, j = 0; t < steps; t++, j += 3) {
        equalities[2 * t] = x[j + 3] - x[j] - dt * ((1 - x[j + 1] ** 2) * x[j] - x[j + 1] + x[j + 2]);
        equalities[2 * t + 1] = x[j + 4] - x[j + 1] - dt * x[j];
      }
      return { objective: dt * x.reduce((sum, value) => sum + value * value, 0), equalities };
    },
    gradient: (x) => x.map((value) => 2 * dt * value),
    jacobian(put, x) {
      for (let t = 0, j = 0; t < steps; t++, j += 3) {
        put(2 * t, j, -1 - dt * (1 - x[j + 1] ** 2));
        put(2 * t, j + 1, dt * (2 * x[j + 1] * x[j] + 1));
        put(2 * t, j + 2, -dt);
        put(2 * t, j + 3, 1);
        put(2 * t + 1, j, -dt);
        put(2 * t + 1, j + 1, -1);
        put(2 * t + 1, j + 4, 1);
      }
    },
    hessian(put, x, { equalities }) {
      for (let j = 0; j < x.length; j++) put(j, j, 2 * dt);
      for (let t = 0, j = 0; t < steps; t++, j += 3) {
        put(j + 1, j, 2 * dt * equalities[2 * t] * x[j + 1]);
        put(j + 1, j + 1, 2 * dt * equalities[2 * t] * x[j]);
      }
    },
  });
}

/**
 * A chain of rigid links, 1.5 long, hangs between two points 1 apart and rests in part on a floor 0.4 below them. The
 * variables are each joint's distance and height, and the objective is the energy of a mass of 1 at each.
 */
function hangingChain(size) {
  const links = Math.round(size / 2) - 1;
  const gravity = 9.81;
  const link = 1.5 / links;
  const along = (j) => (j >> 1) / links;
  const start = new Float64Array(2 * links + 2).map((_, j) => (j % 2 ? along(j) * (along(j) - 1) : along(j)));
  const isEnd = (j) => j < 2 || j >= 2 * links;
  const gradient = start.map((_, j) => gravity * (j % 2));
  return assemble({
    start,
    lower: start.map((value, j) => (isEnd(j) ? value : j % 2 ? -0.4 : -Infinity)),
    upper: start.map((value, j) => (isEnd(j) ? value : Infinity)),
    constraints: links,
    evaluate(x) {
      const equalities = new Float64Array(links);
      let objective = 0;
      for (let i = 0, j = 0; i < links; i++, j += 2) {
        equalities[i] = ((x[j + 2] - x[j]) ** 2 + (x[j + 3] - x[j + 1]) ** 2) / link - link;
        objective += gravity * x[j + 1];
      }
      return { objective, equalities };
    },
    gradient: () => gradient,
    jacobian(put, x) {
      for (let j = 0; j < 2 * links; j++) {
        put(j >> 1, j, (-2 * (x[j + 2] - x[j])) / link);
        put(j >> 1, j + 2, (2 * (x[j + 2] - x[j])) / link);
      }
    },
    hessian(put, x, { equalities }) {
      for (let j = 0; j < 2 * links; j++) {
        const stiffness = (2 * equalities[j >> 1]) / link;
        put(j, j, stiffness);
        put(j + 2, j, -stiffness);
        put(j + 2, j + 2, stiffness);
      }
    },
  });
}

/** A chained Rosenbrock function with trigonometric and exponential constraints, after Lukšan and Vlček (1999). */
function rosenbrockChain(size) {
  return assemble({
    start: new Float64Array(size).map((_, j) => (j % 2 ? 1 : -1.2)),
    constraints: size - 2,
    evaluate(x) {
      const equalities = new Float64Array(size - 2);
      for (let i = 0; i < size - 2; i++) {
        const [a, b, c] = [x[i], x[i + 1], x[i + 2]];
        equalities[i] = 3 * b * b * b + 4 * b + 2 * c - 8 + Math.sin(b - c) * Math.sin(b + c) - a * Math.exp(a - b);
      }
      let objective = 0;
      for (let j = 0; j < size - 1; j++) objective += 100 * (x[j] ** 2 - x[j + 1]) ** 2 + (x[j] - 1) ** 2;
      return { objective, equalities };
    },
    gradient(x) {
      const gradient = new Float64Array(size);
      for (let j = 0; j < size - 1; j++) {
        gradient[j] += 400 * x[j] * (x[j] ** 2 - x[j + 1]) + 2 * (x[j] - 1);
        gradient[j + 1] -= 200 * (x[j] ** 2 - x[j + 1]);
      }
      return gradient;
    },
    // sin(b − c)·sin(b + c) is sin² b − sin² c.
    jacobian(put, x) {
      for (let i = 0; i < size - 2; i++) {
        const [a, b, c, growth] = [x[i], x[i + 1], x[i + 2], Math.exp(x[i] - x[i + 1])];
        put(i, i, -(1 + a) * growth);
        put(i, i + 1, 9 * b * b + 4 + Math.sin(2 * b) + a * growth);
        put(i, i + 2, 2 - Math.sin(2 * c));
      }
    },
    hessian(put, x, { equalities }) {
      for (let j = 0; j < size - 1; j++) {
        put(j, j, 1200 * x[j] ** 2 - 400 * x[j + 1] + 2);
        put(j + 1, j, -400 * x[j]);
        put(j + 1, j + 1, 200);
      }
      for (let i = 0; i < size - 2; i++) {
        const [a, b, c, growth] = [x[i], x[i + 1], x[i + 2], Math.exp(x[i] - x[i + 1])];
        put(i, i, -equalities[i] * (2 + a) * growth);
        put(i + 1, i, equalities[i] * (1 + a) * growth);
        put(i + 1, i + 1, equalities[i] * (18 * b + 2 * Math.cos(2 * b) - a * growth));
        put(i + 2, i + 2, -2 * equalities[i] * Math.cos(2 * c));
      }
    },
  });
}

/** Each `create(size)` gives `{ problem, start }`, with about that many variables. */
export const largeProblems = {
  control: { title: "Optimal control", create: control },
  chain: { title: "Hanging chain", create: hangingChain },
  rosenbrock: { title: "Constrained Rosenbrock chain", create: rosenbrockChain },
};
