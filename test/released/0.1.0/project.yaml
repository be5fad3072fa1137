# A user's project file, as written for 0.1.0. It must keep opening with the same meaning, so never edit it.
version: 1
name: Stored project
currency: EUR
site: { latitude: 48.5, longitude: -5.1, timezone: UTC }
project: { lifetime: 20, discountRate: 0.05 }
load: { file: meter.csv, column: Energy, unit: kWh, stamp: start }
components:
  - type: photovoltaic
    name: solar
    size: { min: 0, max: 50, step: 5 }
    output: [0, 0.25, 0.5, 0.25]
    lifetime: 25
    cost: { investment: 1100, om: 18 }
  - type: wind
    size: 10
    speed: 7
    measurementHeight: 10
    hubHeight: 30
    shearExponent: 0.2
    curve: { cutIn: 3, rated: 12, cutOut: 25 }
    lifetime: 20
    cost: { investment: 3000 }
  - type: battery
    size: { min: 0, max: 100 }
    chargeRate: 0.5
    dischargeRate: 0.5
    lossFactor: 0.05
    lifetime: 12
    cycleLife: 5000
    cost: { investment: 380 }
  - type: generator
    name: diesel
    size: 20
    fuel: { intercept: 0.03, slope: 0.25, price: 1.3 }
    lifetimeHours: 15000
    cost: { investment: 500, omPerHour: 0.02 }
dispatch: { strategy: cycle-charging, setPoint: 0.8 }
minimize: npc
constraints:
  sheddingFraction: { max: 0.001 }
