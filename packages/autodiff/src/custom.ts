import { callRule } from "./arity.js";
import { apply, type Primitive, type Variadic } from "./primitive.js";
import { isScalar, notScalar, type Scalar } from "./scalar.js";

/** A function of your own, with its derivatives. */
export interface FunctionDefinition {
  /** Shown in error messages. */
  readonly name?: string;
  /** The value, in ordinary JavaScript. It must depend on its arguments alone. */
  readonly value: (...args: number[]) => number;
  /**
   * The partial derivative for each argument. Each gets the arguments and then the value.
   * Write them with the helpers, so that they can be compiled and differentiated again.
   */
  readonly derivatives: readonly ((...argsThenValue: Scalar[]) => Scalar)[];
}

/** Makes a helper from a function of plain numbers and its derivative rules. It works in every mode, and compiled. */
export function defineFunction({ name = "A custom function", value, derivatives }: FunctionDefinition): Variadic {
  if (typeof value !== "function" || !Array.isArray(derivatives) || derivatives.some((d) => typeof d !== "function")) {
    throw new TypeError(
      "defineFunction needs value, a function, and derivatives, a list of one function per argument.",
    );
  }
  const checked =
    <Args extends unknown[], T>(part: string, f: (...args: Args) => T) =>
    (...args: Args): T => {
      const result = callRule(f, args);
      if (!isScalar(result)) throw notScalar(`${name}, for its ${part},`, result);
      return result;
    };
  const primitive: Primitive = {
    name,
    evaluate: checked("value", value),
    rules: derivatives.map((rule) => checked<Scalar[], Scalar>("derivative", rule)),
    custom: true,
  };
  return ((...args: Scalar[]) => {
    if (args.length === derivatives.length) return apply(primitive, args);
    throw new TypeError(`${name} has derivatives for ${derivatives.length} arguments, but got ${args.length}.`);
  }) as Variadic;
}
