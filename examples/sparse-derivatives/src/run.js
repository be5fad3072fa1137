import { steer } from "./oscillator.js";

const { status, objective, iterations, x } = steer(3333);
console.log(`${x.length} variables: ${status} at ${objective.toFixed(6)} after ${iterations} iterations`);
