import { expect, test } from "vitest";
import { steer } from "../src/oscillator.js";

test("derivatives laid out from one stage lead to IPOPT's optimum, in as few steps as exact ones", () => {
  // IPOPT gives 3.676152 for 332 steps (benchmarks/peers/ipopt). Its objective also counts the last state, nearly 0.
  const { status, objective, iterations } = steer(332);
  expect({ status, objective }).toEqual({ status: "converged", objective: expect.closeTo(3.676152, 5) });
  expect(iterations).toBeLessThan(25);
});
