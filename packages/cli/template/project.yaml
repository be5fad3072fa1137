# yaml-language-server: $schema=project.schema.json
# A village with solar panels, a battery and a diesel generator. The figures are made up: replace them with yours.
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
  fixedCost: 25000 # paid at the start, whatever the sizes

# With no measurements, a synthetic year is made from a figure for each month, January first.
# With a meter export, write instead:  load: { file: meter.csv }
load:
  monthly: [42, 43, 42, 40, 38, 37, 37, 38, 40, 42, 44, 44]
  unit: kW # each month's average power; for the energy on monthly bills, write kWh
  shape: village # or residential, commercial, industrial, flat

# A size is a number, a range { min, max } to choose from, or { min, max, step } for whole units.
components:
  - type: photovoltaic
    name: solar
    size: { min: 0, max: 1000 } # kW
    # With a weather download, write instead:  output: { weather: weather.csv }
    # The panels then face the equator, unless you add a tilt and an azimuth (0 is north, 180 south).
    output:
      monthly: [4.5, 4.6, 4.6, 4.4, 4.4, 4.5, 4.7, 5.0, 5.3, 5.3, 5.0, 4.6]
      unit: kWh/kWp/day
    lifetime: 25 # years
    cost: { investment: 1100, om: 18 } # per kW; om is operation and maintenance, each year

  - type: battery
    name: battery
    size: { min: 0, max: 3000 } # kWh
    chargeRate: 0.5 # kW per kWh
    dischargeRate: 0.5
    lossFactor: 0.05 # lost in each direction
    minCharge: 0.1
    lifetime: 12 # years, or
    cycleLife: 5000 # full cycles, whichever ends first
    cost: { investment: 380, om: 6 } # per kWh

  - type: generator
    name: diesel
    size: { min: 0, max: 300 } # kW
    fuel:
      intercept: 0.03 # litres an hour for each kW of size, while it runs
      slope: 0.25 # litres per kWh
      price: 1.3 # per litre
    lifetimeHours: 15000
    cost: { investment: 500, omPerHour: 0.02 } # per kW; omPerHour for each running hour

# The design with the lowest net present cost is chosen, within these limits.
constraints:
  sheddingFraction: { max: 0.001 } # share of the demand that may go unserved
  # renewableFraction: { min: 0.9 }
