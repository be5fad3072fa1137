// The tabs under the answer: results on the left, inputs on the right. A tab of results holds a few views.
import type { FunctionComponent, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { openTab, slugOf, tab, tabNames, type View, view, viewsOf } from "../state/view.js";
import { openings } from "../state/work.js";
import { Alternatives } from "./alternatives.js";
import { Business } from "./business.js";
import { Costs } from "./costs.js";
import { Data } from "./data.js";
import { Demand } from "./demand.js";
import { Dispatch } from "./dispatch.js";
import { Equipment } from "./equipment.js";
import { Feeder } from "./feeder.js";
import { Futures } from "./futures.js";
import { Months } from "./months.js";
import { Sensitivity } from "./sensitivity.js";
import { Terms } from "./terms.js";
import { TradeOff } from "./trade-off.js";
import { Years } from "./years.js";

const panels: Record<View, FunctionComponent> = {
  Dispatch,
  Months,
  Years,
  Feeder,
  Costs,
  "Business case": Business,
  Sensitivity,
  Alternatives,
  "Trade-off": TradeOff,
  Futures,
  Demand,
  Equipment,
  Data,
  Project: Terms,
};

interface TabListProps<Name> {
  readonly class: string;
  readonly label: string;
  readonly names: readonly Name[];
  readonly open: Name;
  readonly onOpen: (name: Name) => void;
}

function TabList<Name extends string>({ label, names, open, onOpen, ...rest }: TabListProps<Name>): JSX.Element {
  const moveByKey = (event: KeyboardEvent): void => {
    const index = names.indexOf(open);
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const name = names.at(next % names.length)!;
    onOpen(name);
    document.getElementById(`tab-${slugOf(name)}`)!.focus();
  };
  return (
    <div {...rest} role="tablist" aria-label={label} onKeyDown={moveByKey}>
      {names.map((name) => (
        <button
          key={name}
          id={`tab-${slugOf(name)}`}
          role="tab"
          aria-selected={name === open}
          aria-controls="panel"
          tabindex={name === open ? 0 : -1}
          onClick={() => onOpen(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/** A view that fails must not take the rest of the page with it, nor the way to save the work. */
function Panel(): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => reportError(thrown));
  const Shown = panels[view.value];
  if (!error) return <Shown />;
  return (
    <p class="note fault row" role="alert">
      This view could not be shown: {String(error)}
      <button onClick={retry}>Try again</button>
    </p>
  );
}

export function Details(): JSX.Element {
  const views = viewsOf(tab.value);
  return (
    <section class="details card" aria-label="Details">
      <TabList class="tabs" label="Results and inputs" names={tabNames} open={tab.value} onOpen={openTab} />
      {views.length > 1 && (
        <TabList
          class="views"
          label={tab.value}
          names={views}
          open={view.value}
          onOpen={(name) => (view.value = name)}
        />
      )}
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${slugOf(view.value)}`}>
        <Panel key={`${openings.value} ${view.value}`} />
      </div>
    </section>
  );
}
