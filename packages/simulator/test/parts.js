// Small components with round figures. Unless a test says otherwise: a lossless battery with no power limit.
export const project = { lifetime: 20, discountRate: 0.05 };

export const pv = (size, output, more) => ({
  type: "photovoltaic",
  name: "pv",
  size,
  output,
  lifetime: 20,
  cost: { investment: 1000 },
  ...more,
});

export const battery = (size, more) => ({ type: "battery", size, lifetime: 10, cost: { investment: 300 }, ...more });

export const generator = (size, more) => ({
  type: "generator",
  size,
  fuel: { slope: 0.25, price: 2 },
  lifetimeHours: 15000,
  cost: { investment: 400 },
  ...more,
});

export const wind = (speed, more) => ({
  type: "wind",
  size: 1,
  speed,
  measurementHeight: 10,
  hubHeight: 10,
  curve: { cutIn: 5, rated: 15, cutOut: 25 },
  lifetime: 20,
  cost: { investment: 1000 },
  ...more,
});

export const microgrid = (load, components, more) => ({ project, load, components, ...more });

export const cycleCharging = (setPoint) => ({ dispatch: { strategy: "cycle-charging", setPoint } });

export const converter = (size, more) => ({
  type: "converter",
  name: "inverter",
  size,
  lifetime: 20,
  cost: { investment: 200 },
  ...more,
});
