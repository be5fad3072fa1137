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
  [/\b(batt\w*|panel|inverter|heat ?sink|cabinet|indoor|room|internal|water|sea|logger) temp(erature)?\b/, "other"],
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
    /^ws ?\d*m?\b|\b(wspd|wind ?speed|windgeschwindigkeit|wind ?vel(ocity)?\b)|^(speed|spd|vent|viento)\b|^wind( (at )?\d+ ?m)?( (m s|ms|km h|kmh|kph|mph|kn|kts?|knots))?$/,
    "windSpeed",
  ],
  [/\b(unmet|forecast|shed\w*|export\w*|excess|thermal|deferrable)\b/, "other"],
  [/\b(load|demand[ae]?|consum\w*|consommation|conso|usage|verbrauch|last|lastgang|bezug|carga|import)\b/, "load"],
  [
    /\b(p?pv\w*|solar\w*|photovoltaic|ac (system )?output|generation|yield|capacity factor)\b|\bproduction\b(?! of)/,
    "output",
  ],
];

const tariff =
  /\b(low|high|normal|day|night|peak|off ?peak|standard|shoulder|single) (rate|tariff)\b|\b(rate|tariff) ?([1-4a-d]|low|high|normal|day|night)\b/g;

/** What may pass for a load, an output or sunshine, and is never taken for one unless the user names it. */
const exclusions: [what: string, named: RegExp, unless?: RegExp][] = [
  [
    "gas",
    /\b(gas|gaz|erdgas\w*|gas(verbrauch|verbruik|meter|zähler)|naturalgas|therms?|lpg|propane)\b/,
    /\b(electric\w*|station|plant|compressor|generator|genset|engine|turbine|pump)\b/,
  ],
  ["fuel", /\b(fuel (consum\w*|use[d]?|usage|rate|flow|level)|(kraftstoff|diesel)verbrauch)\b/],
  ["water", /^(water|wasser|eau|agua)( ?(use|usage|consumption|meter|verbrauch))?( m3| m³| l)?$/],
  [
    "an export to the grid",
    /\b(export\w*|feed ?in|fed|\w*einspeisung|eingespeist\w*|inject\w*|injeç\w*|inyec\w*|teruglever\w*|teruggeleverd|returned|grid return|to (the )?grid|sold|surplus|vertid[ao]|excedentes?|immessa|^ae|2 (8|29) \d)\b/,
    /\b(import\w*|net)\b/,
  ],
  [
    "clear-sky irradiance, which leaves out the clouds",
    /\b(clear ?sky\w*|clr ?sky|ciel clair|cs ?(ghi|dni|dhi|bni)|(ghi|dni|dhi|bni) ?(cs|clear)|clear (ghi|dni|dhi|bni)|ssrdc|ghic|gcs|theoretical (irradia\w+|radiation|ghi))\b/,
  ],
  ["radiation other than sunshine", /\b(net radiation|long ?wave|upwelling|outgoing)\b.*m[2²]|^reflected\b/],
  [
    "irradiance above the atmosphere",
    /\b(toa|etrn?|extraterrestrial|terrestrial radiation|top of (the )?atmosphere)\b/,
  ],
];

/** What a column is, in a few words, if its name bars it from being taken for want of a better. */
export function exclusionOf(name: string): string | undefined {
  const words = wordsOf(name);
  return exclusions.find(([, named, unless]) => named.test(words) && !unless?.test(words))?.[0];
}

/** "gas" if a title or a sheet's name says that this is all the table holds. A supplier's name does not. */
export function subjectIn(title: string): string {
  const lines = title.split("\n").map(wordsOf);
  const gas =
    /^((fuel|fuel type|commodity|service|type) )?(natural )?gas$|\bgas ?(consumption|usage|use|meter|verbrauch)\b/;
  return lines.some((line) => gas.test(line)) && !/electric|strom/i.test(title) ? "gas" : "";
}

export const isLight = (role: Role | undefined): boolean => /Horizontal|Normal|inPlane/.test(role ?? "");

/** Whether a column holds irradiance at the moment of each stamp, rather than its mean over a step. */
export const isSample = (name: string, role: Role | undefined): boolean =>
  isLight(role) && /\binstant(aneous)?\b/.test(wordsOf(name));

/** The unit that a temperature's name ends in, as in "temp_f" or "TempC". */
export function temperatureScale(name: string): string | undefined {
  const letter = /\b(?:temp|temperature|tamb|tair|t2m)\b.*? (?:deg ?)?([cfk])$|^temp([cfk])$/.exec(wordsOf(name));
  return letter ? { c: "°C", f: "°F", k: "K" }[letter[1] ?? letter[2]] : undefined;
}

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
  const all = wordsOf(name.slice(0, 200).replace(/(?<=\w) ?\((?:\p{L}+ ){2,}\p{L}+\)/u, ""));
  // "Electricity (Low Rate)" is the energy under one tariff, not its price.
  const isMetered = !/[$€£¢/]/.test(name) && (quantity === "kW" || /^(electricity|consum|import|usage)/.test(all));
  const words = isMetered ? all.replace(tariff, " ") : all;
  if (quantity === undefined && /\b(volt(s|age)?|amp(s|eres?)?|frequency|power factor|soc)\b|. current$/.test(words))
    return "other";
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
