// One or two sentences on how the design stands, and what can be done about it.
import { formatIndicator } from "@mg/report";
import { indicatorInfo } from "@mg/simulator";
import type { Design, LimitResult } from "@mg/sizing";
import type { JSX } from "preact";
import { inPlainWords } from "../forms/messages.js";
import { purchasesIn } from "../project/components.js";
import { percent, shortMoney } from "../project/numbers.js";
import { type Answer, answer, best, drawn, failure, settled, stage } from "../state/answer.js";
import { reveal, viewOf } from "../state/view.js";
import { change, work } from "../state/work.js";
import type { Failure } from "../worker/protocol.js";
import { figuresOf } from "./figures.js";

interface Words {
  readonly tone?: "fault" | "held";
  readonly lead: string;
  readonly rest?: string;
  readonly action?: readonly [label: string, act: () => void];
}

const release: Words["action"] = ["Release sizes", () => change({ held: {} })];
export const midSentence = (label: string): string => label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

function faultWords({ message, issues: [issue] }: Failure): Words {
  if (!issue) return { tone: "fault", lead: "The project could not be sized.", rest: message };
  const show = (): void => reveal(viewOf(issue.path), '[aria-invalid="true"], .fault');
  return {
    tone: "fault",
    lead: "A field needs mending.",
    rest: inPlainWords(issue.message),
    action: ["Show the field", show],
  };
}

function shortfall(
  { indicator, bound, limit, value, reachable = value, scenario, year }: LimitResult,
  currency?: string,
): string {
  const place = [scenario, year && `year ${year}`].filter(Boolean).join(", ");
  const [asked, reached] = [limit, reachable].map((amount) => formatIndicator(indicator, amount, currency));
  return `${indicatorInfo[indicator].label} must be ${bound === "min" ? "at least" : "at most"} ${asked}, but the nearest found is ${reached}${place && ` (${place})`}.`;
}

function infeasibleWords({ design, work: { project, held } }: Answer): Words {
  const byHand = Object.keys(held).length > 0;
  const toFeeder: Words["action"] = ["See the feeder", () => reveal("Feeder", "summary")];
  if (design.indicators.minVoltage === 0)
    return { tone: "fault", lead: "The lines cannot carry the load.", action: toFeeder };
  const isOfLines = design.limits.every(({ met, indicator }) => met || /Voltage|Loading/.test(indicator));
  const reasons = design.limits.filter(({ met }) => !met).map((limit) => shortfall(limit, project.currency));
  return {
    tone: "fault",
    lead: byHand ? "No feasible design with these sizes." : "No feasible design.",
    rest: `${reasons.join(" ")} The nearest design is shown.`,
    action: isOfLines ? toFeeder : byHand ? release : ["Widen the size ranges", () => reveal("Equipment", "summary")],
  };
}

function againstBest({ objective: { indicator }, indicators }: Design, currency?: string): string {
  if (!best.value) return "Comparing with the best design…";
  if (best.value.status === "infeasible") return "There is no feasible design within the size ranges to compare with.";
  const [mine, theirs] = [indicators[indicator], best.value.indicators[indicator]];
  if (indicator !== "npc") {
    const [here, there] = [mine, theirs].map((value) => formatIndicator(indicator, value, currency));
    return `${indicatorInfo[indicator].label} is ${here}, against ${there} in the best design.`;
  }
  const extra = Math.abs(mine - theirs);
  if (extra <= 5e-5 * Math.abs(theirs)) return "This costs the same as the best design.";
  const amount = `${shortMoney(extra)} ${currency ?? ""}`.trim();
  return `This costs ${amount} (${percent(extra / Math.abs(theirs))}) ${mine > theirs ? "more" : "less"} than the best design, which the notches mark.`;
}

function words(): Words {
  if (failure.value) return faultWords(failure.value);
  // A draft may break a limit that the final design keeps, so only a final one is called infeasible.
  if (!answer.value) return { lead: "", rest: "Sizing the microgrid…" };
  if (!settled.value || (drawn.value !== settled.value && stage.value !== "final"))
    return { lead: "A provisional design.", rest: "The search goes on, and will likely lower its cost a little." };
  const { design, warnings, work: sized } = settled.value;
  if (design.status === "infeasible") return infeasibleWords(settled.value);
  if (Object.keys(work.value.held).length) {
    const rest = againstBest(answer.value.design, sized.project.currency);
    return { tone: "held", lead: "Fixed by hand.", rest, action: release };
  }
  const { indicator, direction } = design.objective;
  const aim = `${direction === "minimize" ? "lowest" : "highest"} ${midSentence(indicatorInfo[indicator].label)}`;
  const searched = purchasesIn(sized.project).some(({ size }) => typeof size !== "number");
  const count = `${warnings.length} point${warnings.length > 1 ? "s" : ""} to check`;
  return {
    lead: searched ? `The ${aim} found that meets your needs.` : "The project fixes every size.",
    rest: searched ? "Drag a size to try your own." : "Open a lock to let the search choose one.",
    action: warnings.length ? [count, () => reveal("Data", ".points")] : undefined,
  };
}

export function Verdict(): JSX.Element {
  const { tone, lead, rest, action } = words();
  const [cost] = settled.value?.appraisal ? figuresOf(settled.value, work.value.project) : [];
  return (
    <div class={`verdict ${tone ?? ""}`} role="status" tabindex={0}>
      <p>
        <b>{lead}</b> {rest}
        {cost && !failure.value && <span class="unseen">{` ${cost.label} ${cost.value} ${cost.unit}.`}</span>}
      </p>
      {action && (
        <button class="link" onClick={action[1]}>
          {action[0]}
        </button>
      )}
    </div>
  );
}
