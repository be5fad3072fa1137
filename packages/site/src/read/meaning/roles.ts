import type { Role } from "../types.js";
import type { Quantity } from "./units.js";

/** The first pattern that matches a column's name, in lower case with spaces between words, gives its role. */
const patterns: [RegExp, Role][] = [
  [
    /\b(source|uncert\w*|flags?|quality|status|clear ?sky|clrsky|toa|etrn?|extraterrestrial|terrestrial|illum|lw|uv\w*)\b/,
    "other",
  ],
  [
    /\b(gusts?|dir|wdir|direction|std|stdev|sd|dew|cell|module|soil|apparent|wet|reactive|k?varh?|price|cost|tariff|rate|sun|azimuth|angle|altitude)\b/,
    "other",
  ],
  [/^(week ?day|day of week|week|index|id|no|nr|row|step|unnamed|int)\b|\b(nb|number|id|mpan)$/, "other"],
  [/^g[bdr] i\b/, "inPlanePart"],
  [/^g i\b|\b(poa|gti|plane of array|in ?plane|tilted|incident solar)\b/, "inPlane"],
  [/^gb n\b|^(dn|beam)\b|\b(dni|bni|direct normal|beam normal)\b/, "directNormal"],
  [/^direct (radiation|horizontal)\b|^bhi\b/, "directHorizontal"],
  [/^gd h\b|^df\b|\b(dhi|dif|diffuse|sw diff)\b/, "diffuseHorizontal"],
  [
    /^g h\b|^gh\b|\b(ghi|global (horizontal|solar|rad\w*|irrad\w*)|globalstrahlung|sfc sw dwn|shortwave radiation|solar rad\w*|irradia(nce|tion)|insolation)\b|^global$/,
    "globalHorizontal",
  ],
  [/^t2m$|^t2m c$|\b(temp|temperature?|temperatura|tdry|tamb|dry ?bulb)\b/, "temperature"],
  [
    /^ws ?\d*m?\b|\b(wspd|wind ?speed|windgeschwindigkeit|wind velocity)|^(speed|spd|vent|viento)\b|^wind( (at )?\d+ ?m)?( (m s|ms|km h|kmh|kph|mph|kn|kts?|knots))?$/,
    "windSpeed",
  ],
  [/\b(unmet|forecast|shed\w*|export\w*|excess|thermal|deferrable)\b/, "other"],
  [/\b(load|demand[ae]?|consum\w*|consommation|conso|usage|verbrauch|last|lastgang|bezug|carga|import)\b/, "load"],
  [
    /\b(p?pv\w*|solar\w*|photovoltaic|ac (system )?output|generation|yield|capacity factor)\b|\bproduction\b(?! of)/,
    "output",
  ],
];

/** Lower case, with one space between words: "WindSpeed_10m (m/s)" gives "wind speed 10m m s". */
export function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

const quantities: Partial<Record<Role, readonly Quantity[]>> = {
  load: ["kW"],
  output: ["kW", "kW/kW"],
  temperature: ["°C"],
  windSpeed: ["m/s"],
};

/** What a column measures, by its name and unit; undefined where they do not say. */
export function roleOf(name: string, quantity: Quantity | undefined): Role | undefined {
  // A remark in brackets, as in "Restaurant (high cooling load)", does not name the column.
  const words = wordsOf(name.slice(0, 200).replace(/(?<=\w) ?\((?:\p{L}+ ){2,}\p{L}+\)/u, ""));
  const role = patterns.find(([pattern]) => pattern.test(words))?.[1];
  if (role === "other" || quantity === undefined) return role;
  if (role !== undefined && (quantities[role] ?? ["kW/m²"]).includes(quantity)) return role;
  if (quantity === "m/s") return "windSpeed";
  if (quantity === "kW/m²") return "globalHorizontal";
  return role === undefined && quantity !== "°C" ? undefined : "other";
}

/** The height, in m, in a name such as "WS10m" or "wind speed at 100 m". */
export function heightOf(name: string): number | undefined {
  const match = /(?<![\d.])(\d{1,3}(?:\.\d+)?) ?m(?![a-z/\d])/i.exec(name);
  return match && +match[1] > 0 ? +match[1] : undefined;
}
