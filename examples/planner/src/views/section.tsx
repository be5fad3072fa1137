// A view whose charts and tables a worker makes, and the frame of one that a project may lack.
import type { ComponentChildren, JSX } from "preact";
import { download } from "../files/download.js";
import { Disclosure } from "../parts/disclosure.js";
import { DataTable } from "../parts/table.js";
import { Waiting } from "../parts/waiting.js";
import { type Answer, failure } from "../state/answer.js";
import { type View, viewOf } from "../state/view.js";
import type { Piece } from "../worker/pieces.js";
import { appraisedOf, Drawing, useDrawing } from "./drawing.js";

/** Excel takes a file for UTF-8 only if it starts with this mark. */
const MARK = "\ufeff";

function TablePiece({ caption, folded, csv, ...table }: Extract<Piece, { type: "table" }>): JSX.Element {
  const rows = <DataTable label={caption} {...table} />;
  if (!folded)
    return (
      <div>
        <h3>{caption}</h3>
        {rows}
      </div>
    );
  const save = (): void => download(new Blob([MARK, csv!.text], { type: "text/csv" }), `-${csv!.name}.csv`);
  return (
    <Disclosure summary={caption}>
      {csv && <button onClick={save}>Download as CSV</button>}
      {rows}
    </Disclosure>
  );
}

function pieceOf(piece: Piece, index: number): JSX.Element {
  switch (piece.type) {
    case "highlights":
      return (
        <dl key="highlights" class="highlights">
          {piece.items.map(({ label, value, note }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
              <dd class="soft">{note}</dd>
            </div>
          ))}
        </dl>
      );
    case "gallery":
      return (
        <div key="gallery" class={piece.figures.length > 1 ? "pair" : undefined}>
          {piece.figures.map(({ caption, svg }, place) => (
            <Drawing key={place} title={caption} svg={svg} />
          ))}
        </div>
      );
    case "table":
      return <TablePiece key={piece.caption} {...piece} />;
    default:
      return (
        <p key={index} class={piece.type === "notice" ? "note" : "soft"}>
          {piece.text}
        </p>
      );
  }
}

interface SectionProps {
  readonly task: "years" | "business" | "futures" | "feeder" | "demand";
  /** Whether a design has what the view shows. One from before it was switched on does not. */
  readonly has: (sized: Answer) => unknown;
}

export function Section({ task, has }: SectionProps): JSX.Element {
  const { value, failure, sizer, isSized } = useDrawing(task, (sized) => {
    const appraised = has(sized) ? appraisedOf(sized) : undefined;
    return appraised && { ...appraised, sources: sized.sources };
  });
  return (
    <div ref={sizer} class="stack">
      {failure ? <p class="note fault">{failure.message}</p> : (value?.map(pieceOf) ?? <Waiting isSized={isSized} />)}
    </div>
  );
}

interface OfferProps {
  readonly title: string;
  readonly action: string;
  readonly onAccept: () => void;
  readonly children: ComponentChildren;
}

/** Stands for a view whose subject the project lacks, and switches it on. */
export function Offer({ title, action, onAccept, children }: OfferProps): JSX.Element {
  const accept = (): void => {
    document.querySelector<HTMLElement>('.views [aria-selected="true"]')?.focus({ preventScroll: true });
    onAccept();
  };
  return (
    <div class="offer">
      <h3>{title}</h3>
      <p class="soft">{children}</p>
      <button class="primary" onClick={accept}>
        {action}
      </button>
    </div>
  );
}

export const hasFaultIn = (name: View): boolean =>
  failure.value?.issues.some(({ path }) => viewOf(path) === name) ?? false;
