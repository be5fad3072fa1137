// A project that has every view. A day and a night stand for its year, so that it is quick to size.
const cable = (name, resistance, investment) => ({ name, resistance, ampacity: 150, cost: { investment } });
const units = { min: 0, max: 40, step: 10 };

export const hamlet = {
  version: 1,
  name: "Hamlet",
  project: { lifetime: 4, discountRate: 0.05, timestep: 12, growth: 0.1 },
  load: {
    sum: [
      { name: "homes", value: [11, 7] },
      { name: "mast", value: 1 },
    ],
  },
  deferrable: [{ name: "tank", load: 1, storage: 0.001, maxPower: 5 }],
  components: [
    {
      type: "photovoltaic",
      name: "solar",
      size: units,
      additions: [{ year: 2, size: { ...units, max: 10 } }],
      output: [0.6, 0],
      lifetime: 20,
      cost: { investment: 900 },
    },
    {
      type: "generator",
      name: "diesel",
      size: units,
      fuel: { slope: 0.25, price: 1 },
      lifetimeHours: 50000,
      cost: { investment: 500 },
    },
  ],
  network: {
    voltage: 0.4,
    main: "plant",
    buses: { file: "buses.csv", loads: { mill: 2 } },
    cables: [cable("thin", 1.2, 6000), cable("thick", 0.4, 11000)],
    lines: { file: "lines.csv", cable: ["thin", "thick"] },
  },
  scenarios: [{ name: "Calm" }, { name: "Busy", set: { load: 1.5 } }],
  constraints: { minVoltage: { min: 0.94 } },
  finance: { equityReturn: 0.12, grant: 0.3, connections: 50 },
};

export const hamletFiles = {
  "hamlet.json": JSON.stringify(hamlet),
  "buses.csv": "name,share\nplant,0\nmarket,3\nmill,1\n",
  "lines.csv": "from,to,length (m),cable\nplant,market,300,thick\nmarket,mill,200,\n",
};
