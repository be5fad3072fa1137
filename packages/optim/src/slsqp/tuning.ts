export const P = {
  nself: 1,
  minself: 1e-3,
  damp: 0.2,
  price: 1e3,
  margin: 1.1,
  armijo: 1e-2,
  soc: 0.5,
  first: 0.3,
  radius: 3,
  slow: 1e-7,
  nslow: 3,
  log: 0, dampPos: 0.01, near: 1e-4, worth: 1e-5, setbacks: 3,
};
