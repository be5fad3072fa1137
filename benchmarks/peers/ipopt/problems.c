// Solves one problem of ../../optim/large-problems.js with IPOPT, and prints the outcome as JSON.
// Usage: problems NAME SIZE
#include <IpStdCInterface.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define NONE 1e20
#define GRAVITY 9.81
#define SQUARE(value) ((value) * (value))

// A matrix is written through `put`, which counts its entries, or records their places, or their values.
static int entries, *entryRows, *entryColumns;
static double *entryValues;
static inline void put(int row, int column, double value) {
  if (entryValues) entryValues[entries] = value;
  else if (entryRows) entryRows[entries] = row, entryColumns[entries] = column;
  entries++;
}

// `n` variables and `m` equalities. `spacing` is the time step, or the length of a link.
static int n, m, iterations;
static double spacing, *start, *lower, *upper, *noMultipliers;

static void allocate(int variables, int constraints) {
  n = variables, m = constraints;
  start = calloc(n, sizeof(double)), lower = calloc(n, sizeof(double)), upper = calloc(n, sizeof(double));
  noMultipliers = calloc(m, sizeof(double));
  for (int j = 0; j < n; j++) lower[j] = -NONE, upper[j] = NONE;
}

static void controlSetUp(int size) {
  int steps = lround(size / 3.0) - 1;
  allocate(3 * steps + 3, 2 * steps);
  spacing = 10.0 / steps;
  for (int j = 0; j < n; j += 3) lower[j] = -0.25, lower[j + 2] = -1, upper[j + 2] = 1;
  for (int j = 0; j < 2; j++) start[j] = lower[j] = upper[j] = j;
}
static double controlObjective(const double *x) {
  double sum = 0;
  for (int j = 0; j < n; j++) sum += SQUARE(x[j]);
  return spacing * sum;
}
static void controlGradient(const double *x, double *gradient) {
  for (int j = 0; j < n; j++) gradient[j] = 2 * spacing * x[j];
}
static void controlConstraints(const double *x, double *values) {
  for (int i = 0, j = 0; i < m; i += 2, j += 3) {
    values[i] = x[j + 3] - x[j] - spacing * ((1 - SQUARE(x[j + 1])) * x[j] - x[j + 1] + x[j + 2]);
    values[i + 1] = x[j + 4] - x[j + 1] - spacing * x[j];
  }
}
static void controlJacobian(const double *x) {
  for (int i = 0, j = 0; i < m; i += 2, j += 3) {
    put(i, j, -1 - spacing * (1 - SQUARE(x[j + 1])));
    put(i, j + 1, spacing * (2 * x[j + 1] * x[j] + 1));
    put(i, j + 2, -spacing), put(i, j + 3, 1);
    put(i + 1, j, -spacing), put(i + 1, j + 1, -1), put(i + 1, j + 4, 1);
  }
}
static void controlHessian(const double *x, double weight, const double *multipliers) {
  for (int j = 0; j < n; j++) put(j, j, 2 * spacing * weight);
  for (int i = 0, j = 0; i < m; i += 2, j += 3) {
    put(j + 1, j, 2 * spacing * multipliers[i] * x[j + 1]);
    put(j + 1, j + 1, 2 * spacing * multipliers[i] * x[j]);
  }
}

static void chainSetUp(int size) {
  int links = lround(size / 2.0) - 1;
  allocate(2 * links + 2, links);
  spacing = 1.5 / links;
  for (int j = 0; j < n; j++) {
    double along = (double)(j / 2) / links;
    start[j] = j % 2 ? along * (along - 1) : along;
    if (j < 2 || j >= 2 * links) lower[j] = upper[j] = start[j];
    else if (j % 2) lower[j] = -0.4;
  }
}
static double chainObjective(const double *x) {
  double sum = 0;
  for (int i = 0; i < m; i++) sum += GRAVITY * x[2 * i + 1];
  return sum;
}
static void chainGradient(const double *x, double *gradient) {
  for (int j = 0; j < n; j++) gradient[j] = GRAVITY * (j % 2);
}
static void chainConstraints(const double *x, double *values) {
  for (int i = 0, j = 0; i < m; i++, j += 2)
    values[i] = (SQUARE(x[j + 2] - x[j]) + SQUARE(x[j + 3] - x[j + 1])) / spacing - spacing;
}
static void chainJacobian(const double *x) {
  for (int j = 0; j < 2 * m; j++) {
    double slope = 2 * (x[j + 2] - x[j]) / spacing;
    put(j / 2, j, -slope), put(j / 2, j + 2, slope);
  }
}
static void chainHessian(const double *x, double weight, const double *multipliers) {
  for (int j = 0; j < 2 * m; j++) {
    double stiffness = 2 * multipliers[j / 2] / spacing;
    put(j, j, stiffness), put(j + 2, j, -stiffness), put(j + 2, j + 2, stiffness);
  }
}

static void rosenbrockSetUp(int size) {
  allocate(size, size - 2);
  for (int j = 0; j < n; j++) start[j] = j % 2 ? 1 : -1.2;
}
static double rosenbrockObjective(const double *x) {
  double sum = 0;
  for (int j = 0; j < n - 1; j++) sum += 100 * SQUARE(SQUARE(x[j]) - x[j + 1]) + SQUARE(x[j] - 1);
  return sum;
}
static void rosenbrockGradient(const double *x, double *gradient) {
  gradient[0] = 0;
  for (int j = 0; j < n - 1; j++) {
    gradient[j] += 400 * x[j] * (SQUARE(x[j]) - x[j + 1]) + 2 * (x[j] - 1);
    gradient[j + 1] = -200 * (SQUARE(x[j]) - x[j + 1]);
  }
}
static void rosenbrockConstraints(const double *x, double *values) {
  for (int i = 0; i < m; i++) {
    double a = x[i], b = x[i + 1], c = x[i + 2];
    values[i] = 3 * b * b * b + 4 * b + 2 * c - 8 + sin(b - c) * sin(b + c) - a * exp(a - b);
  }
}
static void rosenbrockJacobian(const double *x) {
  for (int i = 0; i < m; i++) {
    double a = x[i], b = x[i + 1], c = x[i + 2], growth = exp(a - b);
    put(i, i, -(1 + a) * growth);
    put(i, i + 1, 9 * b * b + 4 + sin(2 * b) + a * growth);
    put(i, i + 2, 2 - sin(2 * c));
  }
}
static void rosenbrockHessian(const double *x, double weight, const double *multipliers) {
  for (int j = 0; j < n - 1; j++) {
    put(j, j, weight * (1200 * SQUARE(x[j]) - 400 * x[j + 1] + 2));
    put(j + 1, j, weight * -400 * x[j]), put(j + 1, j + 1, weight * 200);
  }
  for (int i = 0; i < m; i++) {
    double a = x[i], b = x[i + 1], c = x[i + 2], growth = exp(a - b);
    put(i, i, -multipliers[i] * (2 + a) * growth);
    put(i + 1, i, multipliers[i] * (1 + a) * growth);
    put(i + 1, i + 1, multipliers[i] * (18 * b + 2 * cos(2 * b) - a * growth));
    put(i + 2, i + 2, -2 * multipliers[i] * cos(2 * c));
  }
}

#define PROBLEM(name) \
  { #name, name##SetUp, name##Objective, name##Gradient, name##Constraints, name##Jacobian, name##Hessian }
static const struct {
  const char *name;
  void (*setUp)(int size);
  double (*objective)(const double *x);
  void (*gradient)(const double *x, double *gradient);
  void (*constraints)(const double *x, double *values);
  void (*jacobian)(const double *x);
  void (*hessian)(const double *x, double weight, const double *multipliers);
} problems[] = {PROBLEM(control), PROBLEM(chain), PROBLEM(rosenbrock)}, *problem;

static Bool onObjective(Index n, Number *x, Bool isNew, Number *value, UserDataPtr data) {
  return *value = problem->objective(x), TRUE;
}
static Bool onGradient(Index n, Number *x, Bool isNew, Number *gradient, UserDataPtr data) {
  return problem->gradient(x, gradient), TRUE;
}
static Bool onConstraints(Index n, Number *x, Bool isNew, Index m, Number *values, UserDataPtr data) {
  return problem->constraints(x, values), TRUE;
}
static Bool onJacobian(Index n, Number *x, Bool isNew, Index m, Index count, Index *rows, Index *columns,
                       Number *values, UserDataPtr data) {
  entries = 0, entryRows = rows, entryColumns = columns, entryValues = values;
  return problem->jacobian(values ? x : start), TRUE;
}
static Bool onHessian(Index n, Number *x, Bool isNew, Number weight, Index m, Number *multipliers, Bool areNew,
                      Index count, Index *rows, Index *columns, Number *values, UserDataPtr data) {
  entries = 0, entryRows = rows, entryColumns = columns, entryValues = values;
  return problem->hessian(values ? x : start, weight, values ? multipliers : noMultipliers), TRUE;
}
static Bool onIteration(Index mode, Index count, Number objective, Number primal, Number dual, Number barrier,
                        Number step, Number shift, Number dualLength, Number length, Index trials, UserDataPtr data) {
  return iterations = count, TRUE;
}

static double secondsOn(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
  for (size_t k = 0; count == 3 && k < sizeof problems / sizeof *problems; k++)
    if (strcmp(problems[k].name, arguments[1]) == 0) problem = problems + k;
  if (!problem) return fputs("Usage: problems NAME SIZE\n", stderr), 2;
  problem->setUp(atoi(arguments[2]));
  problem->jacobian(start);
  int jacobianEntries = entries;
  problem->hessian(start, 1, noMultipliers);
  int hessianEntries = entries - jacobianEntries;
  double objective, *x = memcpy(malloc(n * sizeof(double)), start, n * sizeof(double));

  double began = secondsOn(CLOCK_MONOTONIC), processor = secondsOn(CLOCK_PROCESS_CPUTIME_ID);
  IpoptProblem solver = CreateIpoptProblem(n, lower, upper, m, noMultipliers, noMultipliers, jacobianEntries,
                                           hessianEntries, 0, onObjective, onConstraints, onGradient, onJacobian, onHessian);
  AddIpoptIntOption(solver, "print_level", 0);
  AddIpoptStrOption(solver, "sb", "yes");
  // By default it discards first multipliers above 1,000, and then takes hundreds of iterations on the hanging chain.
  AddIpoptNumOption(solver, "constr_mult_init_max", 1e9);
  SetIntermediateCallback(solver, onIteration);
  int status = IpoptSolve(solver, x, NULL, &objective, NULL, NULL, NULL, NULL);
  if (status == Solve_Succeeded) printf("{\"status\":\"converged\",");
  else printf("{\"status\":\"failed with code %d\",", status);
  printf("\"objective\":%.17g,\"iterations\":%d,\"seconds\":%g,\"processorSeconds\":%g}\n",
         objective, iterations, secondsOn(CLOCK_MONOTONIC) - began, secondsOn(CLOCK_PROCESS_CPUTIME_ID) - processor);
  return 0;
}
