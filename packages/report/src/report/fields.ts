// The fields of a microgrid in a reader's words. A test holds this list, and its defaults, to the simulator's schema.
import { type Component, kindOf } from "@mg/simulator";

/**
 * A field's label; its unit, in which `¤` stands for the currency and `%` for a share; and what holds where it is
 * absent. A field that is absent and has no such value is not shown.
 */
export type Wording = readonly [label: string, unit: string, otherwise?: number | string];
export type Wordings = Readonly<Record<string, Wording>>;

/** A wording's unit, in the given currency or in none. */
export const unitText = (unit: string, currency?: string): string =>
  currency ? unit.replace("¤", () => currency) : unit.replace("¤/", "per ").replace("¤", "");

const prices = (unit: string): Wordings => ({
  "cost.investment": ["Purchase price", `¤/${unit}`],
  "cost.replacement": ["Replacement price", `¤/${unit}`, "As purchase"],
  "cost.salvage": ["Salvage price, unworn", `¤/${unit}`, "As replacement"],
  "cost.om": ["Operation and maintenance", `¤/${unit} a year`, 0],
  "cost.trend": ["Change of prices each year", "%"],
  wear: ["Life already used", "%"],
});

const source: Wordings = {
  ...prices("kW"),
  lifetime: ["Life", "years"],
  derating: ["Share of output delivered", "%", 1],
  degradation: ["Output lost with each year of age", "%"],
  reserve: ["Output covered by reserve", "%"],
  converter: ["On the DC side of", ""],
  bus: ["Feeds in at", ""],
};

export const PROJECT_FIELDS: Wordings = {
  "project.lifetime": ["Life of the project", "years"],
  "project.discountRate": ["Real discount rate", "%"],
  "project.fixedCost": ["Fixed cost", "¤", 0],
  "project.yearlyCost": ["Yearly cost", "¤"],
  "project.growth": ["Growth of demand each year", "%"],
  "project.timestep": ["Time step", "h", 1],
  "dispatch.strategy": ["Generator control", "", "load-following"],
  "dispatch.setPoint": ["Generator charges the batteries up to", "%"],
  "dispatch.generators": ["Choice of generators", ""],
  "dispatch.reserve.load": ["Reserve, as a share of the load", "%", 0],
  "dispatch.reserve.fixed": ["Reserve, whatever the load", "kW", 0],
  load: ["Demand", "kW"],
};

export const DEFERRABLE_FIELDS: Wordings = {
  load: ["Drawn from the tank", "kW"],
  storage: ["The tank holds", "kWh"],
  maxPower: ["Largest filling power", "kW"],
};

export const COMPONENT_FIELDS: Partial<Record<Component["type"], Wordings>> = {
  photovoltaic: { ...source, output: ["Output", "kW/kW"], irradiance: ["Irradiance on the panel", "kW/m²"] },
  renewable: { ...source, output: ["Output", "kW/kW"] },
  wind: {
    ...source,
    speed: ["Wind speed", "m/s"],
    measurementHeight: ["Height of the wind speed", "m"],
    hubHeight: ["Hub height", "m"],
    shearExponent: ["Wind shear exponent", ""],
    roughnessLength: ["Roughness length", "m"],
    "curve.cutIn": ["Cut-in speed", "m/s"],
    "curve.rated": ["Rated speed", "m/s"],
    "curve.cutOut": ["Cut-out speed", "m/s"],
    "curve.speeds": ["Power curve: speeds", "m/s"],
    "curve.powers": ["Power curve: powers", "kW"],
    "curve.ratedPower": ["Power curve: rated power", "kW"],
  },
  battery: {
    ...prices("kWh"),
    lifetime: ["Life", "years"],
    cycleLife: ["Life in full cycles", "", "No limit"],
    chargeRate: ["Largest charging power", "kW/kWh", "No limit"],
    dischargeRate: ["Largest discharging power", "kW/kWh", "No limit"],
    lossFactor: ["Loss in each direction", "%", 0],
    roundTripEfficiency: ["Round-trip efficiency", "%"],
    fade: ["Capacity lost by the end of its life", "%"],
    converter: source.converter,
    minCharge: ["Lowest charge", "%", 0],
    initialCharge: ["Charge at the start", "%", "The lowest"],
  },
  converter: { ...prices("kW"), lifetime: ["Life", "years"], efficiency: ["Efficiency", "%", 1], bus: source.bus },
  generator: {
    ...prices("kW"),
    "cost.omPerHour": ["Maintenance while running", "¤/kW an hour", 0],
    lifetimeHours: ["Life", "running hours"],
    minLoad: ["Lowest load", "%", 0],
    "fuel.price": ["Fuel price", "¤/L"],
    "fuel.escalation": ["Change of the fuel price each year", "%"],
    "fuel.slope": ["Fuel for output", "L/kWh"],
    "fuel.intercept": ["Fuel for running", "L/h per kW of size", 0],
    "fuel.co2": ["CO₂ of fossil fuel", "kg/L", 2.68],
    "fuel.renewableShare": ["Renewable share of the fuel", "%", 0],
  },
};

/** A kind with no wordings of its own has those of its prices; its other fields are shown under their own names. */
export const wordingsOf = (component: Pick<Component, "type">): Wordings =>
  COMPONENT_FIELDS[component.type] ?? prices(kindOf(component).sizeUnit);
