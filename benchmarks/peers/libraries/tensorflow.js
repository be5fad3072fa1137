// As in TensorFlow.js's guides: production mode, and `tf.grad` on whole tensors inside `tf.tidy`. It has only float32.
import * as tf from "@tensorflow/tfjs";
import "@tensorflow/tfjs-backend-wasm";

tf.enableProdMode();

export async function configure({ backend }) {
  if (!(await tf.setBackend(backend))) throw new Error(`The ${backend} backend did not start.`);
}

function gradientOf(f) {
  const gradient = tf.grad(f);
  return (point) => tf.tidy(() => gradient(tf.tensor1d(point)).dataSync());
}

export const scalar = () =>
  gradientOf((x) => {
    const [a, b] = tf.unstack(x);
    return a.log().add(a.mul(b)).sub(b.sin());
  });

export const rosenbrock = () =>
  gradientOf((x) => {
    const [head, tail] = [x.slice(0, 99), x.slice(1, 99)];
    return tail.sub(head.square()).square().mul(100).add(head.sub(1).square()).sum();
  });

export function battery(data) {
  const [sun, load] = [tf.tensor1d(data.sun), tf.tensor1d(data.load)];
  return gradientOf((x) => {
    const [panels, capacity] = tf.unstack(x);
    let stored = tf.scalar(0);
    const levels = tf.unstack(sun.mul(panels).sub(load)).map((surplus) => {
      const level = stored.add(surplus);
      stored = level.relu().minimum(capacity);
      return level;
    });
    return panels.mul(0.5).add(capacity.mul(0.2)).add(tf.stack(levels).neg().relu().sum());
  });
}
