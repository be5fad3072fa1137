// As in jax-js's README: `jit(grad(f))` on whole arrays, on the WebAssembly device. It has no `scan`, so loops unroll.
import { Float16Array } from "@petamoriken/float16";

// It refers to this type, which Node 20 lacks. No workload computes with it.
globalThis.Float16Array ??= Float16Array;
const { defaultDevice, grad, init, jit, numpy: np } = await import("@jax-js/jax");

await init("wasm");
defaultDevice("wasm");

const toArray = (values) => np.array(Float64Array.from(values), { dtype: np.float64 });

function compileGradient(f) {
  const compiled = jit(grad(f));
  return (point) => compiled(toArray(point)).dataSync();
}

export const scalar = () =>
  compileGradient((x) => {
    const [a, b] = [x.ref.slice(0), x.slice(1)];
    return np.log(a.ref).add(a.mul(b.ref)).sub(np.sin(b));
  });

export const rosenbrock = () =>
  compileGradient((x) => {
    const [head, tail] = [x.ref.slice([0, 99]), x.slice([1, 100])];
    const gaps = np.square(tail.sub(np.square(head.ref)));
    return gaps
      .mul(100)
      .add(np.square(head.sub(1)))
      .sum();
  });

export const battery = ({ sun, load }) =>
  compileGradient((x) => {
    const [panels, capacity] = [x.ref.slice(0), x.slice(1)];
    let stored = 0;
    let unserved = 0;
    for (let hour = 0; hour < load.length; hour++) {
      const level = panels.ref.mul(sun[hour]).sub(load[hour]).add(stored);
      unserved = np.maximum(level.ref.neg(), 0).add(unserved);
      stored = np.minimum(np.maximum(level, 0), capacity.ref);
    }
    stored.dispose();
    return panels.mul(0.5).add(capacity.mul(0.2)).add(unserved);
  });
