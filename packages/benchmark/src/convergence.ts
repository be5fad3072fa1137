import { distribution, type Distribution } from "./distribution.js";
import { hasFailed, isAccepted, type Outcome, type Run } from "./runs.js";

/** The runs on a relaxed model at one factor. Each outcome needs its `exactObjective`. */
export interface RelaxedRuns {
  readonly relaxation: number;
  readonly runs: readonly Run[];
}

/** What became of a set of runs: `accepted + rejected + failed = runs`. */
export interface Tally {
  readonly runs: number;
  readonly accepted: number;
  /** Runs whose violation is above the tolerance. */
  readonly rejected: number;
  /** Runs that threw, or ended on NaN or Infinity. */
  readonly failed: number;
  /** `rejected / runs`. */
  readonly rejectedShare: number;
  /** How many runs ended with each status; `"error"` counts those that threw. */
  readonly statuses: Readonly<Record<string, number>>;
}

/** The errors `(objective − best) / |best|` of the accepted runs, as fractions. */
export interface RelativeErrors extends Distribution {
  readonly best: number;
  /** One for each accepted run, in their order. */
  readonly values: readonly number[];
}

/** The assessment at one relaxation factor. Errors are `null` when no run was accepted. */
export interface RelaxedConvergence extends Tally {
  readonly relaxation: number;
  /** δ_rlx: relaxed objectives against the best of them. Does the optimiser converge? */
  readonly relaxedError: RelativeErrors | null;
  /** δ_ori→rlx: exact objectives against the best of them and of the exact runs. What does relaxing cost? */
  readonly exactError: RelativeErrors | null;
}

/** How much a method's result depends on its start. */
export interface Convergence {
  /** `error` is δ: runs on the exact model against the best of them; `null` when none was accepted. */
  readonly exact: Tally & { readonly error: RelativeErrors | null };
  readonly relaxed: readonly RelaxedConvergence[];
  /** One entry for each set that holds failed runs, or no accepted one. */
  readonly warnings: readonly { readonly code: "failed-runs" | "none-accepted"; readonly message: string }[];
}

function tally(runs: readonly Run[], accepted: number): Tally {
  const failed = runs.filter(hasFailed).length;
  const rejected = runs.length - accepted - failed;
  const statuses = new Map<string, number>();
  for (const { outcome } of runs) {
    const status = outcome ? outcome.status : "error";
    if (status !== undefined) statuses.set(status, (statuses.get(status) ?? 0) + 1);
  }
  const rejectedShare = rejected / runs.length;
  return { runs: runs.length, accepted, rejected, failed, rejectedShare, statuses: Object.fromEntries(statuses) };
}

function relativeErrors(objectives: readonly number[], rival = Infinity): RelativeErrors | null {
  if (objectives.length === 0) return null;
  const best = objectives.reduce((lowest, objective) => Math.min(lowest, objective), rival);
  if (best === 0) {
    throw new RangeError("The best objective is 0, so errors relative to it are not defined; add a constant to it.");
  }
  const values = objectives.map((objective) => (objective - best) / Math.abs(best));
  return { ...distribution(values), best, values };
}

/**
 * The convergence assessment of Antunes (2022), for minimisations from many starts: on the exact model and, if there
 * is one, on a relaxed model at several factors. Runs whose violation is above `tolerance` (1e-6 by default) are
 * rejected. The others are scored where they stopped, whatever their status.
 */
export function assessConvergence(
  sets: { readonly exact: readonly Run[]; readonly relaxed?: readonly RelaxedRuns[] },
  options: { readonly tolerance?: number } = {},
): Convergence {
  const warnings: Convergence["warnings"][number][] = [];

  function sift(field: string, runs: readonly Run[]): { counts: Tally; outcomes: Outcome[] } {
    if (!(runs?.length > 0)) throw new RangeError(`${field} is empty; it must hold at least one run.`);
    const malformed = runs.findIndex((run) => run?.outcome === undefined && run?.error === undefined);
    if (malformed >= 0) throw new TypeError(`${field}[${malformed}] must be { outcome } or { error }.`);
    const outcomes = runs.flatMap((run) => (isAccepted(run, options) ? [run.outcome] : []));
    const counts = tally(runs, outcomes.length);
    if (counts.failed > 0) {
      const first = runs.findIndex(hasFailed);
      const cause = runs[first].error ?? "It ended on NaN or Infinity.";
      const message = `${counts.failed} of ${runs.length} runs failed; the first is ${field}[${first}]. ${cause}`;
      warnings.push({ code: "failed-runs", message });
    }
    if (counts.accepted === 0) warnings.push({ code: "none-accepted", message: `No run in ${field} was accepted.` });
    return { counts, outcomes };
  }

  const exact = sift("exact", sets.exact);
  const error = relativeErrors(exact.outcomes.map(({ objective }) => objective));
  const relaxed = (sets.relaxed ?? []).map(({ relaxation, runs }, index) => {
    const field = `relaxed[${index}].runs`;
    const { counts, outcomes } = sift(field, runs);
    const exactObjectives = outcomes.map(({ exactObjective }) => {
      if (exactObjective !== undefined) return exactObjective;
      throw new TypeError(`An outcome in ${field} lacks exactObjective, the exact model's objective at its point.`);
    });
    return {
      relaxation,
      ...counts,
      relaxedError: relativeErrors(outcomes.map(({ objective }) => objective)),
      exactError: relativeErrors(exactObjectives, error?.best),
    };
  });
  return { exact: { ...exact.counts, error }, relaxed, warnings };
}
