import type { JSX } from "preact";
import { AnswerCard } from "./answer/answer-card.js";
import { Intake } from "./files/intake.js";
import { Levers } from "./levers/levers.js";
import { Masthead } from "./masthead.js";
import { notice } from "./state/work.js";
import { Details } from "./views/details.js";

export function Page(): JSX.Element {
  return (
    <div class="page">
      <Masthead />
      <main>
        <AnswerCard />
        <Levers />
        <Details />
        <Intake />
        {notice.value && (
          <div class="toast note fault row" role="alert">
            {notice.value}
            <button class="link" onClick={() => (notice.value = undefined)}>
              Dismiss
            </button>
          </div>
        )}
      </main>
      <footer class="soft">Everything is worked out in this browser. Your data is never sent anywhere.</footer>
    </div>
  );
}
