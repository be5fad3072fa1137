/** What a unit measures, named by the library's unit for it. */
export type Quantity = "kW" | "kW/kW" | "kW/m²" | "m/s" | "°C";

/** How to convert to the library's unit: `value · factor + shift`, divided by the step in hours if `perStep`. */
export interface Unit {
  readonly quantity: Quantity;
  readonly factor: number;
  readonly shift?: number;
  /** An amount of energy in each step. */
  readonly perStep?: boolean;
}

const speeds: [RegExp, number][] = [
  [/^(m\/s(ec)?|ms-1|mps|met(er|re)s?\/s(ec|econd)?)$/, 1],
  [/^(km\/hr?|kmh(-1)?|kph)$/, 1 / 3.6],
  [/^(mph|mp\/h|mi\/h|miles\/hour)$/, 0.44704],
  [/^(kn|kts?|knots?)$/, 1852 / 3600],
  [/^ft\/s$/, 0.3048],
];
const prefixes: Record<string, number> = { "": 0.001, k: 1, m: 1000, g: 1e6 };
const periods: Record<string, number> = { h: 1, hr: 1, hour: 1, d: 24, day: 24 };

/** Reads a unit in any usual spelling; undefined if it is not one that the library converts. */
export function parseUnit(spelling: string): Unit | undefined {
  if (spelling.length > 40) return undefined;
  const text = spelling
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\bper\b/g, "/")
    .replaceAll("−", "-")
    .replace(/[\s^*·()âÂ_]/g, "")
    .replace(
      /^([км]?)вт\.?(ч?)$/,
      (_, prefix, hours) => `${{ к: "k", м: "m" }[prefix as string] ?? ""}w${hours && "h"}`,
    )
    .replace("kilo", "k")
    .replace("mega", "m")
    .replace(/watts?/, "w")
    .replace(/w[-.]?(hours?|hr?s?)/, "wh")
    .replace(/\.?m-2/, "/m2")
    .replace(/\/(step|interval|timestep|period|hh|half-?hour)$/, "");
  if (/^([°º]|deg(rees?)?\.?)?(c|celsius)$/.test(text)) return { quantity: "°C", factor: 1 };
  if (/^([°º]|deg(rees?)?\.?)?(f|fahrenheit)$/.test(text)) return { quantity: "°C", factor: 5 / 9, shift: -160 / 9 };
  if (/^(k|kelvin)$/.test(text)) return { quantity: "°C", factor: 1, shift: -273.15 };
  if (/^(p\.?u\.?|\/unit|fraction)$/.test(text)) return { quantity: "kW/kW", factor: 1 };
  if (text === "%") return { quantity: "kW/kW", factor: 0.01 };
  const speed = speeds.find(([pattern]) => pattern.test(text));
  if (speed) return { quantity: "m/s", factor: speed[1] };

  const match = /^([kmg]?)(wh|w|j)(?:e|el|ac|dc)?(?:\/(c?m2|[km]?w[pc]?))?(?:\/(h|hr|hour|d|day|\d+min))?$/.exec(text);
  // "mW" is a milliwatt: better unknown than taken for a megawatt.
  if (!match || /^\W*mW/.test(spelling)) return undefined;
  const [, prefix, base, per, period] = match;
  const divisor = per === "cm2" ? 1e-4 : per?.includes("w") ? prefixes[per.slice(0, per.indexOf("w"))] : 1;
  const hours = period === undefined || base === "w" ? 1 : (periods[period] ?? parseInt(period) / 60);
  if (hours === 0) return undefined;
  return {
    quantity: per === undefined ? "kW" : per.endsWith("m2") ? "kW/m²" : "kW/kW",
    factor: prefixes[prefix] / (base === "j" ? 3600 : 1) / divisor / hours,
    perStep: base !== "w" && period === undefined,
  };
}

/** Units that are only shown, and the words that loggers put under them. */
const otherUnit =
  /^([-–%°º$€£]|1|[km]?va(rh?|h)?|k?v|a|hz|[hk]?pa|mbar|mb|bar|atm|[ckm]?m|l|l\/hr?|(m|ft)[3³](\/h)?|ccf|gal(lons?)?|lit(re|er)s?|kg.*|deg(rees?)?|\$\/.*|hr?s?|hours?|min|s|avg|smp|tot|ts|rn|[dmy]+[-/.][dmy]+[-/.][dmy]+.*|hh:mm.*)$/i;

/** Whether a cell holds nothing but a unit, such as "kW", "[m/s]" or "power in W". */
export function isUnitLabel(label: string): boolean {
  const bare = label.replace(/^[([](.*)[)\]]$/, "$1").replace(/^(\p{L}+ )?(in|en) /iu, "");
  return parseUnit(bare) !== undefined || otherUnit.test(bare);
}

/** The unit that a column's name states: "Load (kW)", "power in W", "load_kwh", "Wind speed, m/s". */
export function unitInName(name: string): string | undefined {
  if (name.length > 200) return undefined;
  const bracketed = [...name.matchAll(/\(([^()]*)\)|\[([^[\]]*)\]/g)].map((match) => (match[1] ?? match[2]).trim());
  const known = bracketed.findLast((text) => parseUnit(text));
  if (known !== undefined) return known;
  // A number before a unit is a rating, as in "PV 5 kW"; a lone letter such as C or K is more often a label.
  const words = name
    .replace(/(?<![\w^./-])\d+([.,]\d+)? ?[kM]?W[hp]?\b/g, "")
    .replace(/(?<=[a-z]{2})(?=[kKM]?Wh?$)/, " ")
    .split(/[\s_,;:()[\]]+|(?<=\p{L}{3})[-.](?=\p{L})/u)
    .filter((word) => word !== "");
  for (let start = 0; start < words.length; start++) {
    for (let end = Math.min(words.length, start + 4); end > start; end--) {
      const run = words.slice(start, end);
      const spellings = [run.join(" "), run.join("/"), run.join("").replace(/^(k?wh?)(m2)$/i, "$1/$2")];
      if (run.length === 1) spellings.push(run[0].replace(/^\p{L}{3,}\//u, ""));
      const found = spellings.find(
        (text) => parseUnit(text) && (text.length > 1 || /[Ww%]/.test(text)) && !/^[kmg]?j$/i.test(text),
      );
      if (found !== undefined) return found;
    }
  }
  // Run together with other letters, as in "TOTALKWH", only kWh cannot be part of a word.
  return bracketed.findLast((text) => otherUnit.test(text)) ?? /(?<![/\d] ?)kwh(?! ?(\/|_?per))/i.exec(name)?.[0];
}

/** Values in the library's unit. `timestep` is in hours. */
export function convert(values: Float64Array, unit: Unit, timestep: number): Float64Array {
  const factor = unit.perStep ? unit.factor / timestep : unit.factor;
  const shift = unit.shift ?? 0;
  // Dividing by 1000 gives the double nearest to the decimal result; multiplying by 0.001 does not.
  const divisor = 1 / factor;
  return Number.isInteger(divisor)
    ? values.map((value) => value / divisor + shift)
    : values.map((value) => value * factor + shift);
}
