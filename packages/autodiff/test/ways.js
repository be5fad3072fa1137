// The ways in which a derivative can be taken, and a guard against `compile` quietly running directly.
import { compile, isTraced } from "@mg/autodiff";
import { vi } from "vitest";

/** Like `compile`, but throws if `f` ever runs on plain numbers. Its first argument is a number or a list. */
export function strictlyCompiled(f) {
  return compile((first, ...rest) => {
    if (!isTraced(first?.[0] ?? first)) throw new Error("The function ran directly.");
    return f(first, ...rest);
  });
}

/** Rows of a name, the options of a transform, and what to wrap the transformed function in. */
export const ways = ["forward", "reverse"].flatMap((mode) => [
  [`${mode}, direct`, { mode }, (f) => f],
  [`${mode}, compiled`, { mode }, strictlyCompiled],
]);

/** The bytes of the module that the first call of `f` compiles. */
export function moduleBytes(f, ...args) {
  const { Module } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, "Module").mockImplementation(function (bytes) {
    return new Module(bytes);
  });
  strictlyCompiled(f)(...args);
  const [bytes] = spy.mock.lastCall;
  spy.mockRestore();
  return bytes.length;
}
