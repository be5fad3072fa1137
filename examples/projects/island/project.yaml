# An island with a meter export, a weather file and a turbine's power curve. The place, prices and data are made up.
#   mg size project.yaml --report report.html
version: 1
name: Example island (synthetic data)
currency: EUR

site: { latitude: 39, longitude: -18, timezone: "-01:00" }

project: { lifetime: 25, discountRate: 0.05, fixedCost: 120000 }

load: { file: synthetic-meter.csv }

components:
  - type: photovoltaic
    name: solar
    size: { min: 0, max: 2000 }
    output: { weather: synthetic-weather.csv, tilt: 30, azimuth: 180 }
    lifetime: 25
    cost: { investment: 1300, om: 18 }

  - type: wind
    name: wind
    size: { min: 0, max: 1000, step: 100 } # whole turbines of 100 kW
    speed: { file: synthetic-weather.csv, column: Wind speed (m/s) }
    measurementHeight: 10
    hubHeight: 36
    shearExponent: 0.14
    curve: { file: turbine.csv, ratedPower: 100 }
    derating: 0.92
    lifetime: 20
    cost: { investment: 3800, om: 90 }

  - type: battery
    name: battery
    size: { min: 0, max: 5000 }
    chargeRate: 0.5
    dischargeRate: 0.5
    lossFactor: 0.05
    minCharge: 0.1
    lifetime: 15
    cycleLife: 5000
    cost: { investment: 420, replacement: 300, om: 6 }

  - type: generator
    name: diesel
    size: { min: 0, max: 600 }
    fuel: { intercept: 0.03, slope: 0.24, price: 1.2 }
    lifetimeHours: 20000
    cost: { investment: 450, omPerHour: 0.02 }

constraints:
  sheddingFraction: { max: 0.0005 }
  renewableFraction: { min: 0.85 }
