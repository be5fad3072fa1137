// The buttons that download the project and the report.
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../parts/dialog.js";
import { Icon } from "../parts/icon.js";
import { filesNamedBy } from "../project/work.js";
import { failure, whenSettled } from "../state/answer.js";
import { chartLane, quickLane } from "../state/lanes.js";
import { notice, work } from "../state/work.js";
import { download } from "./download.js";

async function save(task: "saveAlone" | "saveWithFiles"): Promise<void> {
  const outcome = await quickLane.run(task, work.value);
  if (outcome?.failure) notice.value = `The project was not saved. ${outcome.failure.message}`;
  else if (outcome) download(outcome.value, task === "saveAlone" ? ".yaml" : ".zip");
}

export function SaveButton(): JSX.Element {
  const [asking, setAsking] = useState(false);
  const saveAs = (task: Parameters<typeof save>[0]): void => {
    setAsking(false);
    void save(task);
  };
  return (
    <Fragment>
      <button onClick={() => (filesNamedBy(work.value.project).length ? setAsking(true) : saveAs("saveAlone"))}>
        <Icon name="save" /> Save
      </button>
      {asking && (
        <Dialog title="Save the project" onClose={() => setAsking(false)}>
          <p>
            This project uses data files. Either way, this page and <code>mg size</code> give the same design for it.
          </p>
          <button class="option" onClick={() => saveAs("saveWithFiles")}>
            <b>With its data files, as a zip</b>
            <span class="soft">Keeps the files, their dates and how they are read. Unzip it for mg.</span>
          </button>
          <button class="option" onClick={() => saveAs("saveAlone")}>
            <b>As one YAML file</b>
            <span class="soft">The series are written into it as lists, which start on 1 January.</span>
          </button>
        </Dialog>
      )}
    </Fragment>
  );
}

export function ReportButton(): JSX.Element {
  const [busy, setBusy] = useState(false);
  const write = async (): Promise<void> => {
    if (busy) return;
    setBusy(true);
    const sized = await whenSettled();
    const outcome = sized?.appraisal
      ? await chartLane.run("report", { work: sized.work, design: sized.design, appraisal: sized.appraisal })
      : { failure: sized?.design ?? failure.value };
    if (outcome?.failure) notice.value = `The report was not written. ${outcome.failure.message}`;
    else if (outcome && "value" in outcome) download(new Blob([outcome.value!], { type: "text/html" }), "-report.html");
    setBusy(false);
  };
  return (
    <button class="primary report" aria-busy={busy} onClick={write}>
      <Icon name="report" /> {busy ? "Writing…" : "Report"}
    </button>
  );
}
