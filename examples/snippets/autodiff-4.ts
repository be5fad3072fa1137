// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { add, at, collect, compile, jacobian, mul, put, type Scalar, vector } from "@mg/autodiff";

/** Pays `amount` into one of three accounts on each day, and notes that account's balance. */
function balances([amount, interest]: readonly Scalar[], accountOfDay: Float64Array) {
  return collect(accountOfDay.length, vector(3, 0), (accounts, day) => {
    const account = at(accountOfDay, day);
    const balance = add(mul(at(accounts, account), interest), amount);
    return { state: put(accounts, account, balance), output: balance };
  }).outputs;
}

const days = Float64Array.of(0, 2, 0);
console.log(compile(balances)([10, 1.5], days)); // [10, 10, 25]
console.log(jacobian(balances)([10, 1.5], days)); // [[1, 0], [1, 0], [2.5, 10]]
