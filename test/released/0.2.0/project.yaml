# A user's project file, as written for 0.2.0. It must keep opening with the same meaning, so never edit it.
version: 1
name: Stored village
site: { latitude: -6.2, longitude: 35.7, timezone: UTC }
project: { lifetime: 12, discountRate: 0.08, yearlyCost: 2000, growth: [0.1, 0.05] }
load:
  sum:
    - { name: households, count: 100, daily: 0.6, shape: households }
    - { name: mast, value: 1, scale: 2 }
deferrable:
  - { name: pump, load: 0.5, storage: 20, maxPower: 4 }
components:
  - type: photovoltaic
    name: solar
    converter: inverter
    size: { min: 0, max: 100 }
    additions: [{ year: 6, size: { min: 0, max: 100 } }]
    output: 0.2
    degradation: 0.005
    reserve: 0.25
    lifetime: 25
    cost: { investment: 800, trend: -0.02 }
  - type: battery
    name: battery
    converter: inverter
    size: { min: 0, max: 300 }
    roundTripEfficiency: 0.9
    fade: 0.2
    lifetime: 12
    cost: { investment: 300 }
  - {
      type: converter,
      name: inverter,
      size: { min: 0, max: 50 },
      efficiency: 0.96,
      lifetime: 12,
      cost: { investment: 350 },
    }
  - type: generator
    name: old
    size: 30
    wear: 0.5
    minLoad: 0.3
    fuel: { slope: 0.28, price: 1.2, escalation: 0.02 }
    lifetimeHours: 20000
    cost: { investment: 0, replacement: 450 }
dispatch: { generators: cheapest, reserve: { load: 0.1, fixed: 1 } }
network:
  voltage: 0.4
  main: plant
  powerFactor: 0.9
  buses: [{ name: plant }, { name: market, share: 3 }, { name: farms, share: 1, load: 0.25 }]
  cables:
    - { name: thin, resistance: 1.2, reactance: 0.1, ampacity: 97, cost: { investment: 6000 } }
    - { name: thick, resistance: 0.64, reactance: 0.1, ampacity: 146, cost: { investment: 11000 } }
  lines: { file: lines.csv, cable: [thin, thick] }
scenarios:
  - { name: expected, weight: 3 }
  - { name: dear fuel, set: { fuel.price: 2, load: 0.9 } }
constraints:
  shortageFraction: { max: 0.01 }
  renewableFraction: { min: 0.5, over: life }
  minVoltage: { min: 0.93 }
baseline: { name: The old set, sizes: { old: 30 } }
finance:
  equityReturn: 0.12
  grant: 0.4
  loan: { share: 0.6, rate: 0.08, years: 9 }
  collection: 0.95
  inflation: 0.03
  tax: { rate: 0.3, depreciationYears: 10 }
