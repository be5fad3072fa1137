# yaml-language-server: $schema=project.schema.json
# An island that runs on diesel, and asks what solar and a battery would save. The figures are made up: replace them.
#   mg size project.yaml --report report.html
# Power is in kW and energy in kWh. A share is from 0 to 1, so 6% is 0.06.
version: 1
name: Example diesel island
currency: USD # only a label; nothing is converted

site:
  latitude: 15.3 # degrees north; south is negative
  longitude: -61.4 # degrees east; west is negative
  timezone: "-04:00" # or a name, such as America/Dominica

project:
  lifetime: 20 # years
  discountRate: 0.06 # real, without inflation

# With no measurements, a synthetic year is made from a figure for each month, January first.
# With a meter export, write instead:  load: { file: meter.csv }
load:
  monthly: [300, 295, 300, 310, 325, 340, 355, 360, 345, 330, 310, 315]
  unit: kW # each month's average power; for the energy on monthly bills, write kWh
  shape: residential # or village, commercial, industrial, flat

# A size is a number, a range { min, max } to choose from, or { min, max, step } for whole units.
components:
  # What the island owns has a fixed size and costs nothing to buy, but is replaced at a price.
  - type: generator
    name: small
    size: 150 # kW
    # wear: 0.5 # share of its life that is used already
    minLoad: 0.3 # of its size, while it runs
    fuel:
      intercept: 0.04 # litres an hour for each kW of size, while it runs
      slope: 0.25 # litres per kWh
      price: 1.2 # per litre
    lifetimeHours: 40000
    cost: { investment: 0, replacement: 550, omPerHour: 0.02 } # per kW; omPerHour for each running hour

  - type: generator
    name: medium
    size: 300
    minLoad: 0.3
    fuel: { intercept: 0.035, slope: 0.24, price: 1.2 }
    lifetimeHours: 50000
    cost: { investment: 0, replacement: 500, omPerHour: 0.015 }

  - type: generator
    name: large
    size: 500
    minLoad: 0.3
    fuel: { intercept: 0.03, slope: 0.235, price: 1.2 }
    lifetimeHours: 60000
    cost: { investment: 0, replacement: 450, omPerHour: 0.012 }

  # What it may buy.
  - type: photovoltaic
    name: solar
    converter: inverter # it is on the inverter's DC side
    size: { min: 0, max: 4000 } # kW
    # With a weather download, write instead:  output: { weather: weather.csv }
    # The panels then face the equator, unless you add a tilt and an azimuth (0 is north, 180 south).
    output:
      monthly: [4.4, 4.7, 4.9, 4.9, 4.6, 4.4, 4.5, 4.6, 4.4, 4.2, 4.1, 4.2]
      unit: kWh/kWp/day
    reserve: 0.25 # of its output, which a cloud may take away
    lifetime: 25 # years
    cost: { investment: 1300, om: 20 } # per kW; om is operation and maintenance, each year

  - type: battery
    name: battery
    converter: inverter
    size: { min: 0, max: 10000 } # kWh
    chargeRate: 0.5 # kW per kWh
    dischargeRate: 0.5
    lossFactor: 0.03 # lost in each direction
    minCharge: 0.1
    lifetime: 15 # years, or
    cycleLife: 5000 # full cycles, whichever ends first
    cost: { investment: 420, om: 6 } # per kWh

  - type: converter
    name: inverter
    size: { min: 0, max: 1500 } # kW, on the AC side
    efficiency: 0.96
    lifetime: 15
    cost: { investment: 300 }

dispatch:
  generators: cheapest # in each hour the cheapest set runs; or in-order, as listed
  reserve: { load: 0.1 } # share of the load that must be ready beyond it

# The design with the lowest net present cost is chosen, within these limits.
constraints:
  sheddingFraction: { max: 0 } # share of the demand that may go unserved
  # renewableFraction: { min: 0.7 }
