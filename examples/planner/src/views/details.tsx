// The tabs under the answer: results on the left, inputs on the right.
import type { FunctionComponent, JSX } from "preact";
import { inputTabs, type Tab, tab, tabs } from "../state/view.js";
import { Costs } from "./costs.js";
import { Data } from "./data.js";
import { Dispatch } from "./dispatch.js";
import { Equipment } from "./equipment.js";
import { Months } from "./months.js";
import { Sensitivity } from "./sensitivity.js";
import { Terms } from "./terms.js";
import { TradeOff } from "./trade-off.js";

const panels: Record<Tab, FunctionComponent> = {
  Dispatch,
  Months,
  Costs,
  Sensitivity,
  "Trade-off": TradeOff,
  Equipment,
  Data,
  Project: Terms,
};

function moveByKey(event: KeyboardEvent): void {
  const index = tabs.indexOf(tab.value);
  const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  tab.value = tabs.at(next % tabs.length)!;
  document.getElementById(`tab-${tab.value}`)!.focus();
}

export function Details(): JSX.Element {
  const Panel = panels[tab.value];
  return (
    <section class="details card" aria-label="Details">
      <div class="tabs" role="tablist" aria-label="Results and inputs" onKeyDown={moveByKey}>
        {tabs.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            class={name === inputTabs[0] ? "first-input" : undefined}
            role="tab"
            aria-selected={name === tab.value}
            aria-controls="panel"
            tabindex={name === tab.value ? 0 : -1}
            onClick={() => (tab.value = name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <Panel />
      </div>
    </section>
  );
}
