# A clinic that has only its monthly bills, and a quote to check. The place, prices and data are made up.
# Every size is a number, so nothing is searched:
#   mg simulate project.yaml --report report.html --csv hourly.csv
version: 1
name: Example clinic
currency: USD

site: { latitude: 13.5, longitude: -2, timezone: UTC }

project: { lifetime: 15, discountRate: 0.1, fixedCost: 4000 }

load:
  monthly: [2300, 2250, 2900, 3100, 3150, 2750, 2500, 2400, 2450, 2750, 2500, 2300]
  unit: kWh # in each month
  shape: commercial

components:
  - type: photovoltaic
    name: roof
    size: 22
    output:
      monthly: [4.9, 5.1, 5.0, 4.8, 4.6, 4.3, 4.0, 3.9, 4.3, 4.7, 4.9, 4.8]
      unit: kWh/kWp/day
    lifetime: 25
    cost: { investment: 1200, om: 25 }

  - type: battery
    name: battery
    size: 45
    chargeRate: 0.5
    dischargeRate: 0.5
    lossFactor: 0.05
    minCharge: 0.15
    lifetime: 10
    cycleLife: 4000
    cost: { investment: 450, om: 8 }

  - type: generator
    name: diesel
    size: 10
    minLoad: 0.3
    fuel: { intercept: 0.06, slope: 0.27, price: 1.4 }
    lifetimeHours: 12000
    cost: { investment: 700, omPerHour: 0.04 }

# Once started, the generator runs at full power until the battery is 60% full.
dispatch: { strategy: cycle-charging, setPoint: 0.6 }
