const inFirst = (factor) => (row) => row.map((value, j) => (j === 0 ? factor * value : value));

/** Ways in which derivatives can be wrong: words for each, and the part that replaces the right one. */
export const wrongGradients = [
  ["has the wrong sign", ({ objective }) => ({ objective: objective.map((value) => -value) })],
  ["is always 0", ({ objective }) => ({ objective: objective.map(() => 0) })],
  ["lacks an entry", ({ objective }) => ({ objective: inFirst(0)(objective) })],
  ["is biased", ({ objective }) => ({ objective: objective.map((value) => value + 0.3) })],
  ["of a constraint is wrong", ({ equalities }) => ({ equalities: equalities.map(inFirst(1.5)) })],
];
