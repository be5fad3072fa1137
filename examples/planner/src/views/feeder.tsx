import type { JSX } from "preact";
import { Fields } from "../forms/fields.js";
import { withFeeder, withoutFeeder } from "../project/examples.js";
import { answer, drawn } from "../state/answer.js";
import { change, work } from "../state/work.js";
import { hasFaultIn, Offer, Section } from "./section.js";
import { Settings } from "./settings.js";

export function Feeder(): JSX.Element {
  const { project } = work.value;
  const add = (): void => change({ project: withFeeder(project, answer.value?.sources[0].peak ?? 0) });
  if (!project.network)
    return (
      <Offer title="This project has no feeder" action="Add a feeder" onAccept={add}>
        See whether the far end has enough voltage and what the lines lose, and have each line's cable chosen with the
        plant. It starts as three made-up lines.
      </Offer>
    );
  const hasNoLines = drawn.value?.work.project.network && drawn.value.appraisal && !drawn.value.design.network;
  return (
    <div class="stack">
      <Settings
        summary="Change the buses, cables and lines"
        urgent={hasFaultIn("Feeder")}
        removal="Remove the feeder"
        onRemove={() => change({ project: withoutFeeder(project) })}
      >
        {({ properties }) => <Fields schema={properties!.network} path={["network"]} />}
      </Settings>
      {hasNoLines ? (
        <p class="soft">The feeder has no lines.</p>
      ) : (
        <Section task="feeder" has={({ design }) => design.network} />
      )}
    </div>
  );
}
