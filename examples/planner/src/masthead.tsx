import type { JSX } from "preact";
import { chooseFiles, receive } from "./files/receive.js";
import { ReportButton, SaveButton } from "./files/save.js";
import { StartButton } from "./files/start.js";
import logo from "./icon.svg";
import { Icon } from "./parts/icon.js";
import { history, undo } from "./state/work.js";

export function Masthead(): JSX.Element {
  return (
    <header class="masthead">
      <img src={logo} alt="" width={30} height={30} />
      <h1>Microgrid planner</h1>
      <div class="row">
        <button class="quiet" disabled={!history.value.length} onClick={undo}>
          <Icon name="undo" /> Undo
        </button>
        <StartButton />
        <button onClick={() => chooseFiles(receive)}>
          <Icon name="open" /> Open
        </button>
        <SaveButton />
        <ReportButton />
      </div>
    </header>
  );
}
