import { Fragment, type JSX } from "preact";
import { Faults, Field } from "../forms/field.js";
import { Fields } from "../forms/fields.js";
import { besideField } from "../forms/messages.js";
import { labelOf, type Schema } from "../forms/schema.js";
import { withFinance } from "../project/examples.js";
import { withValue } from "../project/paths.js";
import { answer, failure } from "../state/answer.js";
import { change, setField, work } from "../state/work.js";
import { hasFaultIn, Offer, Section } from "./section.js";
import { Settings } from "./settings.js";

type Given = "equityReturn" | "tariff";
let lastGiven: Given = "equityReturn";

/** Gives the one in place of the other, starting from the figure that was found for it. */
function give(key: Given): void {
  const { project } = work.value;
  const { appraisal, design } = answer.value ?? {};
  const found =
    key === "tariff" ? (appraisal?.finance?.tariff ?? design?.indicators.coe) : appraisal?.finance?.equityIrr;
  const value = found && found > 0 && (key === "tariff" || found < 1) ? Number(found.toPrecision(3)) : 0.12;
  const other = key === "tariff" ? "equityReturn" : "tariff";
  change({ project: withValue(withValue(project, ["finance", key], value), ["finance", other], undefined) });
}

function form({ properties }: Schema): JSX.Element {
  const { finance } = properties!;
  const terms = work.value.project.finance!;
  // While neither is there, one is being retyped.
  if ("tariff" in terms || "equityReturn" in terms) lastGiven = "tariff" in terms ? "tariff" : "equityReturn";
  const given = lastGiven;
  const choice = (key: Given, label: string): JSX.Element => (
    <button aria-pressed={given === key} onClick={() => given !== key && give(key)}>
      {label}
    </button>
  );
  const issues = failure.value?.issues.filter(({ path }) => path.join() === "finance") ?? [];
  return (
    <Fragment>
      <div class="wide">
        <div class="segments" role="group" aria-label="What to find">
          {choice("equityReturn", "Find the tariff")}
          {choice("tariff", "Find the return")}
        </div>
      </div>
      <Field
        key={given}
        schema={finance.properties![given]}
        path={["finance", given]}
        label={labelOf(given)}
        required
      />
      <Fields schema={finance} path={["finance"]} where={(key) => key !== "tariff" && key !== "equityReturn"} />
      <Faults texts={issues.map(besideField)} />
    </Fragment>
  );
}

export function Business(): JSX.Element {
  const { project } = work.value;
  if (!project.finance)
    return (
      <Offer
        title="This project sells no energy yet"
        action="Work out a tariff"
        onAccept={() => change({ project: withFinance(project) })}
      >
        Find the tariff that gives its owner a return, or the return at a tariff, with a grant, a loan and tax.
      </Offer>
    );
  return (
    <div class="stack">
      <Settings
        summary="Change the return, grant, loan and tax"
        urgent={hasFaultIn("Business case")}
        removal="Remove the business case"
        onRemove={() => setField(["finance"], undefined)}
      >
        {form}
      </Settings>
      <Section task="business" has={({ appraisal }) => appraisal?.finance} />
    </div>
  );
}
