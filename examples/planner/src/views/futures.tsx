import type { JSX } from "preact";
import { AnyField } from "../forms/fields.js";
import { withFutures } from "../project/examples.js";
import { answer } from "../state/answer.js";
import { change, setField, work } from "../state/work.js";
import { hasFaultIn, Offer, Section } from "./section.js";
import { Settings } from "./settings.js";

export function Futures(): JSX.Element {
  const { project } = work.value;
  // A file with `year: all` makes futures of its own, which only the design tells.
  const fromFiles = !answer.value || (answer.value.design.scenarios && !answer.value.work.project.scenarios);
  if (!project.scenarios && !fromFiles)
    return (
      <Offer
        title="This design is for one future"
        action="Plan for several futures"
        onAccept={() => change({ project: withFutures(project) })}
      >
        Demand may fall short, fuel may get dearer, and a year may be cloudy. One design can be chosen to hold in all of
        them.
      </Offer>
    );
  return (
    <div class="stack">
      <Settings
        summary="Change the futures"
        urgent={hasFaultIn("Futures")}
        removal={project.scenarios && "Remove all these futures"}
        onRemove={() => setField(["scenarios"], undefined)}
      >
        {({ properties }) => <AnyField schema={properties!.scenarios} path={["scenarios"]} label="Futures" />}
      </Settings>
      <Section task="futures" has={({ design }) => design.scenarios} />
    </div>
  );
}
