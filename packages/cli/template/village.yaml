# yaml-language-server: $schema=project.schema.json
# A new village, from its survey to its tariff. The figures are made up: replace them with yours.
#   mg size project.yaml --report report.html
# Power is in kW and energy in kWh. A share is from 0 to 1, so 8% is 0.08.
version: 1
name: Example village
currency: USD # only a label; nothing is converted

site:
  latitude: -6.2 # degrees north; south is negative
  longitude: 35.7 # degrees east; west is negative
  timezone: Africa/Dar_es_Salaam # or "+03:00"

project:
  lifetime: 20 # years
  discountRate: 0.08 # real, without inflation
  fixedCost: 110000 # paid at the start, whatever the sizes: poles, wires, meters, the building
  yearlyCost: 9000 # paid each year: staff, land, insurance
  growth: 0.05 # of demand, from each year to the next

# The survey: so many customers, who each use so many kWh a day. The shapes are generic ones:
# households, shops, school, clinic, mill, pump, street-lights and phone-mast.
# With a meter export, write instead:  load: { file: meter.csv }
load:
  sum:
    - { name: households, count: 300, daily: 0.5, shape: households }
    - { name: shops, count: 20, daily: 2.5, shape: shops }
    - { name: mill, count: 1, daily: 35, shape: mill }
    - { name: pump, count: 1, daily: 20, shape: pump }

# A size is a number, a range { min, max } to choose from, or { min, max, step } for whole units.
# An addition is more of the same, bought later as demand grows.
components:
  - type: photovoltaic
    name: solar
    converter: inverter # it is on the inverter's DC side
    size: { min: 0, max: 500 } # kW
    additions: [{ year: 10, size: { min: 0, max: 500 } }]
    # With a weather download, write instead:  output: { weather: weather.csv }
    # The panels then face the equator, unless you add a tilt and an azimuth (0 is north, 180 south).
    output:
      monthly: [4.5, 4.6, 4.6, 4.4, 4.4, 4.5, 4.7, 5.0, 5.3, 5.3, 5.0, 4.6] # from January
      unit: kWh/kWp/day
    degradation: 0.005 # of its output, each year
    reserve: 0.25 # of its output, which a cloud may take away
    lifetime: 25 # years
    cost: { investment: 800, om: 12 } # per kW; om is operation and maintenance, each year

  - type: battery
    name: battery
    converter: inverter
    size: { min: 0, max: 1500 } # kWh
    additions: [{ year: 10, size: { min: 0, max: 1500 } }]
    chargeRate: 0.5 # kW per kWh
    dischargeRate: 0.5
    lossFactor: 0.03 # lost in each direction
    minCharge: 0.1
    fade: 0.2 # of its capacity, by the end of its life
    lifetime: 12 # years, or
    cycleLife: 4000 # full cycles, whichever ends first
    cost: { investment: 320, om: 5 } # per kWh

  - type: converter
    name: inverter
    size: { min: 0, max: 200 } # kW, on the AC side
    additions: [{ year: 10, size: { min: 0, max: 200 } }]
    efficiency: 0.96
    lifetime: 12
    cost: { investment: 350 }

  - type: generator
    name: diesel
    size: { min: 0, max: 150 } # kW
    minLoad: 0.3 # of its size, while it runs
    fuel:
      intercept: 0.05 # litres an hour for each kW of size, while it runs
      slope: 0.25 # litres per kWh
      price: 1.3 # per litre
    lifetimeHours: 15000
    cost: { investment: 500, omPerHour: 0.02 } # per kW; omPerHour for each running hour

dispatch:
  reserve: { load: 0.1 } # share of the load that must be ready beyond it

# The design with the lowest net present cost is chosen, within these limits. They hold in every year.
constraints:
  sheddingFraction: { max: 0.01 } # share of the demand that may go unserved
  # renewableFraction: { min: 0.9 }

# The business case. Give equityReturn and get the tariff, or give tariff (per kWh) and get the return.
finance:
  equityReturn: 0.12 # nominal, for the owner
  grant: 0.4 # of the outlay at the start
  loan: { share: 0.6, rate: 0.08, years: 9 } # the share is of what the grant leaves
  collection: 0.95 # of the bills are paid
  inflation: 0.03
  tax: { rate: 0.3, depreciationYears: 10 }
