// Lets files be dropped anywhere on the page, and shows the dialog for what has arrived.
import { Fragment, type JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Dialog } from "../parts/dialog.js";
import { DataDialog } from "./data-dialog.js";
import { ProjectDialog, supply } from "./project-dialog.js";
import { type Arrival, arrivals, dismissArrival, receive } from "./receive.js";

function useDragging(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event);
        },
        { signal: stop.signal },
      );
    on("dragover", () => setDragging(true));
    on("dragleave", ({ relatedTarget }) => setDragging(relatedTarget !== null));
    on("drop", ({ dataTransfer }) => {
      setDragging(false);
      const files = [...dataTransfer!.files];
      if (files.length) void (arrivals.value[0]?.kind === "project" ? supply(files) : receive(files));
    });
    return () => stop.abort();
  }, []);
  return dragging;
}

function dialogFor(arrival: Arrival): JSX.Element {
  if (arrival.kind === "data") return <DataDialog key={arrival.file.id} {...arrival} />;
  if (arrival.kind === "project") return <ProjectDialog {...arrival} />;
  return (
    <Dialog key={arrival.message} title={`${arrival.name} cannot be opened`} onClose={dismissArrival}>
      <p class="note fault">{arrival.message}</p>
      <p class="soft">Your work is unchanged.</p>
    </Dialog>
  );
}

export function Intake(): JSX.Element {
  const dragging = useDragging();
  const [arrival] = arrivals.value;
  return (
    <Fragment>
      {dragging && !arrival && <div class="drop-target">Drop a load file, a weather file or a project</div>}
      {arrival && dialogFor(arrival)}
    </Fragment>
  );
}
