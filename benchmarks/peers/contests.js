// Who runs what. Ours comes first. An answer may be off by `tolerance` times the largest expected value.
import { gradients } from "./gradients.js";
import { problems } from "./problems.js";

export const contests = [
  {
    title: "One gradient",
    workloads: gradients,
    libraries: [
      { name: "@mg/autodiff", file: "mg", tolerance: 1e-7 },
      { name: "rose", file: "rose", tolerance: 1e-7 },
      { name: "@jax-js/jax", file: "jax", tolerance: 1e-6 },
      { name: "TensorFlow.js, cpu", file: "tensorflow", backend: "cpu", tolerance: 1e-4 },
      { name: "TensorFlow.js, wasm", file: "tensorflow", backend: "wasm", tolerance: 1e-4 },
    ],
  },
  {
    title: "One SLSQP solve",
    workloads: problems,
    libraries: [
      { name: "@mg/optim", file: "mg", tolerance: 1e-5 },
      { name: "nlopt-js", file: "nlopt", tolerance: 1e-5 },
    ],
  },
];
