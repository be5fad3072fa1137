// Which year, and which future, the views of operation show.
import { signal } from "@preact/signals";
import { Fragment, type JSX } from "preact";
import { type Answer, drawn } from "../state/answer.js";
import type { Moment } from "../worker/flows.js";

const wanted = signal<Moment>({});

/** What was asked for, as far as the design has it. */
export function momentOf({ design: { years, scenarios } }: Answer): Moment {
  const { year = 1, scenario } = wanted.value;
  return {
    year: years && Math.min(year, years.length),
    scenario: (scenarios?.find(({ name }) => name === scenario) ?? scenarios?.[0])?.name,
  };
}

export function MomentPicker(): JSX.Element | null {
  if (!drawn.value) return null;
  const { years, scenarios } = drawn.value.design;
  const { year, scenario } = momentOf(drawn.value);
  const want = (moment: Moment): void => void (wanted.value = { ...wanted.value, ...moment });
  return (
    <Fragment>
      {scenarios && (
        <select
          class="fitted"
          aria-label="Future shown"
          value={scenario}
          onChange={({ currentTarget }) => want({ scenario: currentTarget.value })}
        >
          {scenarios.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      )}
      {years && (
        <select
          class="fitted"
          aria-label="Year shown"
          value={year}
          onChange={({ currentTarget }) => want({ year: Number(currentTarget.value) })}
        >
          {years.map((_, index) => (
            <option key={index} value={index + 1}>
              Year {index + 1}
            </option>
          ))}
        </select>
      )}
    </Fragment>
  );
}
