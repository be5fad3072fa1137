import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/dialogs.css";
import "./styles/page.css";
import "./styles/answer.css";
import "./styles/details.css";
import "./styles/lists.css";
import "./styles/results.css";
import { render } from "preact";
import { projectSchema } from "./forms/context.js";
import { Page } from "./page.js";
import { followWork, whenSettled } from "./state/answer.js";
import { followAddress } from "./state/view.js";
import { resume } from "./state/work.js";

await resume();
followWork();
followAddress();
// Asked for early, so that no form waits for it behind a long task, but not at the cost of the first design.
void whenSettled().then(projectSchema);
render(<Page />, document.getElementById("planner")!);
