// Which part of the page is open.
import { computed, effect, signal } from "@preact/signals";
import type { Path } from "../project/paths.js";

/** The tabs, results first, and the views in each. */
export const tabs = {
  Energy: ["Dispatch", "Months", "Years", "Feeder"],
  Money: ["Costs", "Business case", "Sensitivity"],
  Choices: ["Alternatives", "Trade-off", "Futures"],
  Demand: ["Demand"],
  Equipment: ["Equipment"],
  Data: ["Data"],
  Project: ["Project"],
} as const;
export type Tab = keyof typeof tabs;
export type View = (typeof tabs)[Tab][number];
export const tabNames = Object.keys(tabs) as Tab[];
export const viewsOf = (name: Tab): readonly View[] => tabs[name];

const views = tabNames.flatMap(viewsOf);
export const slugOf = (name: string): string => name.toLowerCase().replace(" ", "-");
const addressed = (): View => views.find((name) => `#${slugOf(name)}` === location.hash) ?? views[0];

export const view = signal<View>(addressed());
export const tab = computed(() => tabNames.find((name) => viewsOf(name).includes(view.value))!);

const lastViews = new Map<Tab, View>();

/** Opens a tab at the view in which it was left. */
export const openTab = (name: Tab): void => void (view.value = lastViews.get(name) ?? tabs[name][0]);

/** Keeps the open view in the address, where a reload finds it. */
export function followAddress(): void {
  addEventListener("hashchange", () => (view.value = addressed()));
  effect(() => {
    lastViews.set(tab.value, view.value);
    if (view.value !== addressed()) history.replaceState(null, "", `#${slugOf(view.value)}`);
  });
}

/** A component's fields that are series, and so are edited with the data. */
export const seriesKeys = ["output", "irradiance", "speed"];

const homes: Record<string, View | undefined> = {
  load: "Demand",
  deferrable: "Demand",
  site: "Data",
  network: "Feeder",
  finance: "Business case",
  scenarios: "Futures",
};

/** The view that holds a field. */
export function viewOf([section, name, key]: Path): View {
  if (section === "components") return seriesKeys.includes(String(key)) ? "Data" : "Equipment";
  return section === "project" && name === "growth" ? "Demand" : (homes[section] ?? "Project");
}

/** Opens a view and brings the first element that matches into sight, once it is drawn. */
export function reveal(name: View, selector: string, framesLeft = 60): void {
  view.value = name;
  requestAnimationFrame(() => {
    const target = document.querySelector<HTMLElement>(`[role="tabpanel"] :is(${selector})`);
    if (!target?.checkVisibility())
      return void (framesLeft && view.value === name && reveal(name, selector, framesLeft - 1));
    target.focus({ preventScroll: true });
    target.scrollIntoView({ block: "center" });
  });
}
