import { Fragment, type JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { answer, progress, settled, stage } from "../state/answer.js";
import { work } from "../state/work.js";
import { figuresOf } from "./figures.js";
import { Sizes } from "./sizes.js";
import { Verdict } from "./verdict.js";

const activities = { stale: "Sizing", draft: "Provisional", final: "Sized", invalid: "Out of date" };

function DataBadge(): JSX.Element | null {
  const series = answer.value?.sources.filter(({ kind, origin }) => kind !== "power-curve" && origin !== "sum") ?? [];
  if (!series.some(({ synthetic }) => synthetic)) return null;
  return (
    <span class="badge">{series.every(({ synthetic }) => synthetic) ? "Synthetic data" : "Partly synthetic"}</span>
  );
}

/** The main figures again, for when the card is scrolled away. Screen readers have the card itself. */
function Glance(): JSX.Element {
  const trouble =
    stage.value === "invalid"
      ? "A field has a fault"
      : settled.value?.design.status === "infeasible" && "No feasible design";
  return (
    <div class="glance" aria-hidden="true">
      {trouble ? (
        <b>{trouble}</b>
      ) : (
        figuresOf(answer.value, work.value.project)
          .slice(0, 3)
          .map(({ label, value }) => (
            <span key={label}>
              {label.replace(/ against .*/, "")} <b>{value}</b>
            </span>
          ))
      )}
      <Progress />
    </div>
  );
}

/** A line along the top of the card, which shows once a search has taken a while. */
function Progress(): JSX.Element | null {
  if (stage.value !== "stale" && stage.value !== "draft") return null;
  // Before the first design the model is being compiled, which tells nothing of its progress.
  const value = answer.value || progress.value ? progress.value : undefined;
  return (
    <div class="progress">
      <progress key={value === undefined} aria-label="Share of the search that is done" value={value} />
    </div>
  );
}

export function AnswerCard(): JSX.Element {
  const list = useRef<HTMLDListElement>(null);
  const [inSight, setInSight] = useState(true);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInSight(entries.at(-1)!.intersectionRatio >= 0.8), {
      threshold: 0.8,
    });
    observer.observe(list.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <Fragment>
      <section class="answer card" aria-label="The design" data-stage={stage.value}>
        <Progress />
        <header>
          <h2 class="clip">{work.value.project.name ?? "Your microgrid"}</h2>
          <DataBadge />
          <span class="activity">{activities[stage.value]}</span>
        </header>
        <dl class="figures" ref={list}>
          {figuresOf(answer.value, work.value.project).map(({ label, value, full, unit, note }, index) => (
            <div key={index}>
              <dt class="clip">{label}</dt>
              <dd class="clip" title={full}>
                {value}
                {unit && <small>{unit}</small>}
              </dd>
              <dd class="clip">{note}</dd>
            </div>
          ))}
        </dl>
        <Sizes />
        <Verdict />
      </section>
      {!inSight && <Glance />}
    </Fragment>
  );
}
