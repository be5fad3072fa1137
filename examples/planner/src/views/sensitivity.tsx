import { formatIndicator } from "@mg/report";
import { indicatorInfo } from "@mg/simulator";
import type { LimitSensitivity, Objective } from "@mg/sizing";
import type { JSX } from "preact";
import { midSentence } from "../answer/verdict.js";
import { drawn } from "../state/answer.js";
import { chosenOf, Drawing, useDrawing } from "./drawing.js";

/** The slope is applied to a small step: a tenth of a maximum, or a hundredth of a minimum or a voltage. */
function worth(
  { indicator, bound, limit, derivative }: LimitSensitivity,
  objective: Objective,
  currency?: string,
): string {
  const step = bound === "max" ? limit / (indicator === "maxVoltage" ? 100 : 10) : -limit / 100;
  const [from, to] = [limit, limit + step].map((value) => formatIndicator(indicator, value, currency));
  if (step === 0) return `${indicatorInfo[indicator].label} is held at ${from}, and that limit shapes the design.`;
  const change = derivative * step;
  const amount = formatIndicator(objective.indicator, Number(Math.abs(change).toPrecision(2)), currency);
  const effect = `${change < 0 ? "lower" : "raise"} the ${midSentence(indicatorInfo[objective.indicator].label)}`;
  return `${indicatorInfo[indicator].label}: easing the limit from ${from} to ${to} would ${effect} by about ${amount}.`;
}

export function Sensitivity(): JSX.Element {
  const { value, failure, sizer } = useDrawing("sensitivities", (sized) => ({
    ...chosenOf(sized),
    currency: sized.work.project.currency,
  }));
  const sized = drawn.value;
  return (
    <div class="stack">
      <Drawing
        title="What the cost depends on"
        note="The change in net present cost if one input rises by 10% and the sizes stay."
        svg={value?.chart}
        height={292}
        {...{ failure, sizer }}
      />
      {sized && !!value?.limits.length && (
        <div>
          <h3>What your limits cost</h3>
          {value.limits.map((limit, index) => (
            <p key={index}>{worth(limit, sized.design.objective, sized.work.project.currency)}</p>
          ))}
        </div>
      )}
    </div>
  );
}
