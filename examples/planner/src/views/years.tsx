import type { JSX } from "preact";
import { SizeRows } from "../answer/sizes.js";
import { isAddition, purchasesIn } from "../project/components.js";
import { withAdditions, withGrowth } from "../project/examples.js";
import { answer } from "../state/answer.js";
import { reveal } from "../state/view.js";
import { change, work } from "../state/work.js";
import { Offer, Section } from "./section.js";

function LaterPurchases(): JSX.Element {
  const { project } = work.value;
  const additions = purchasesIn(project).filter(isAddition);
  const phased = withAdditions(project);
  return (
    <div>
      <h3>Later purchases</h3>
      {additions.length > 0 && <SizeRows label="Later purchases" purchases={additions} />}
      <div class="row">
        {!additions.length && <span class="soft">Everything is bought at the start.</span>}
        {!additions.length && purchasesIn(phased).some(isAddition) && (
          <button onClick={() => change({ project: phased })}>Allow more to be bought halfway</button>
        )}
        <button class="link" onClick={() => reveal("Equipment", "summary")}>
          Choose the years under Equipment
        </button>
      </div>
    </div>
  );
}

export function Years(): JSX.Element {
  const { project } = work.value;
  // Ageing, later purchases and scenarios can make the years differ too, which the design tells.
  if (project.project.growth === undefined && answer.value && !answer.value.design.years)
    return (
      <Offer
        title="Every year is the same in this project"
        action="Let demand grow"
        onAccept={() => change({ project: withGrowth(project) })}
      >
        With growth or ageing, each year is simulated and your limits hold in all of them. Part of the plant can then be
        bought later.
      </Offer>
    );
  return (
    <div class="stack">
      <Section task="years" has={({ design }) => design.years} />
      <LaterPurchases />
    </div>
  );
}
