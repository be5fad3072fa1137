# A growing village of 30 buses, whose plant and cables are sized together. The place, prices and data are made up.
#   mg size project.yaml --report report.html --lines sized.csv
version: 1
name: Example village with a feeder
currency: USD

site: { latitude: -11.5, longitude: 31, timezone: 2 }

project: { lifetime: 15, discountRate: 0.08, growth: 0.03, fixedCost: 40000 }

# Spread over the buses by their shares.
load:
  sum:
    - { name: households, count: 520, daily: 0.9, shape: households }
    - { name: shops, count: 35, daily: 3.5, shape: shops }

components:
  - type: photovoltaic
    name: solar
    size: { min: 0, max: 600 }
    output: &sun
      monthly: [4.2, 4.3, 4.5, 4.9, 5.1, 5.0, 5.1, 5.4, 5.5, 5.3, 4.7, 4.3]
      unit: kWh/kWp/day
    lifetime: 25
    cost: { investment: 900, om: 15 }

  - type: photovoltaic
    name: school roof
    bus: school
    size: 30
    output: *sun
    lifetime: 25
    cost: { investment: 1000, om: 15 }

  - type: battery
    name: battery
    size: { min: 0, max: 1500 }
    chargeRate: 0.5
    dischargeRate: 0.5
    lossFactor: 0.05
    minCharge: 0.1
    lifetime: 15
    cycleLife: 6000
    cost: { investment: 380, om: 6 }

  - type: generator
    name: diesel
    size: { min: 0, max: 200 }
    fuel: { intercept: 0.03, slope: 0.26, price: 1.4 }
    lifetimeHours: 15000
    cost: { investment: 500, omPerHour: 0.02 }

network:
  voltage: 0.4
  main: plant
  powerFactor: 0.9
  buses:
    file: buses.csv
    loads:
      mill: { count: 1, daily: 90, shape: mill }
      clinic: { count: 1, daily: 30, shape: clinic }
      spring: { count: 1, daily: 45, shape: pump }
  # Aerial bundled aluminium at 20 °C. Impedances and ampacities are from the catalogue of Roseau Load Flow.
  cables:
    - {
        name: ABC 25,
        resistance: 1.2,
        reactance: 0.127,
        ampacity: 97,
        lifetime: 30,
        cost: { investment: 6000, om: 60 },
      }
    - {
        name: ABC 50,
        resistance: 0.641,
        reactance: 0.114,
        ampacity: 146,
        lifetime: 30,
        cost: { investment: 8500, om: 60 },
      }
    - {
        name: ABC 70,
        resistance: 0.443,
        reactance: 0.108,
        ampacity: 187,
        lifetime: 30,
        cost: { investment: 10800, om: 60 },
      }
    - {
        name: ABC 95,
        resistance: 0.32,
        reactance: 0.103,
        ampacity: 227,
        lifetime: 30,
        cost: { investment: 13500, om: 60 },
      }
  # The lengths follow from the buses' coordinates.
  lines:
    file: lines.csv
    cable: [ABC 25, ABC 50, ABC 70, ABC 95]

constraints:
  sheddingFraction: { max: 0.005 }
  minVoltage: { min: 0.94 }
  maxVoltage: { max: 1.05 }
  maxLoading: { max: 1 }
