// Which part of the page is open.
import { effect, signal } from "@preact/signals";
import type { Path } from "../project/paths.js";

export const resultTabs = ["Dispatch", "Months", "Costs", "Sensitivity", "Trade-off"] as const;
export const inputTabs = ["Equipment", "Data", "Project"] as const;
export const tabs = [...resultTabs, ...inputTabs];
export type Tab = (typeof tabs)[number];

const addressOf = (name: Tab): string => `#${name.toLowerCase()}`;
const addressed = (): Tab => tabs.find((name) => addressOf(name) === location.hash) ?? tabs[0];

export const tab = signal<Tab>(addressed());

/** Keeps the open tab in the address, where a reload finds it. */
export function followAddress(): void {
  addEventListener("hashchange", () => (tab.value = addressed()));
  effect(() => {
    if (tab.value !== addressed()) history.replaceState(null, "", addressOf(tab.value));
  });
}

/** A component's fields that are series, and so are edited with the data. */
export const seriesKeys = ["output", "irradiance", "speed"];

/** The tab that holds a field. */
export function tabOf([section, , key]: Path): Tab {
  if (section === "components") return seriesKeys.includes(String(key)) ? "Data" : "Equipment";
  return section === "load" || section === "site" ? "Data" : "Project";
}

/** Opens a tab and brings the first element that matches into sight, once it is drawn. */
export function reveal(name: Tab, selector: string, framesLeft = 60): void {
  tab.value = name;
  requestAnimationFrame(() => {
    const target = document.querySelector<HTMLElement>(`[role="tabpanel"] :is(${selector})`);
    if (!target?.checkVisibility())
      return void (framesLeft && tab.value === name && reveal(name, selector, framesLeft - 1));
    target.focus({ preventScroll: true });
    target.scrollIntoView({ block: "center" });
  });
}
